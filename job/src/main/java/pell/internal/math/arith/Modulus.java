package pell.internal.math.arith;

/**
 * Arithmetic modulo M ≤ 10^18, on residues of either sign and of magnitude at most M.
 *
 * <p>Floating point guesses each quotient. One below 2^49 is off by less than 1, so the remainder
 * is below M, and comes out exactly from products that wrap around 2^64.
 */
public final class Modulus {
  /** Up to this, two residues multiply in one step. */
  private static final long NARROW = 1L << 47;

  private static final int HALF = 30;

  private final long m;
  private final double reciprocal;

  public Modulus(long m) {
    this.m = m;
    reciprocal = 1.0 / m;
  }

  /** Returns a residue of any n. */
  public long of(long n) {
    return n % m;
  }

  /** Returns the residue from 0 to M − 1. */
  public long least(long residue) {
    return Math.floorMod(residue, m);
  }

  /** Returns r·s + u·t for residues r and u, and |s|, |t| ≤ 2^47. */
  public long combine(long r, long s, long u, long t) {
    double quotient = Math.rint(((double) r * s + (double) u * t) * reciprocal);
    return r * s + u * t - ((long) quotient) * m;
  }

  /** Returns r·s + u·t for four residues. */
  public long dot(long r, long s, long u, long t) {
    if (m <= NARROW) {
      return combine(r, s, u, t);
    }
    long low = (1L << HALF) - 1;
    return combine(
        combine(r, s >> HALF, u, t >> HALF), 1L << HALF, combine(r, s & low, u, t & low), 1);
  }
}
