package pell.internal.math.arith;

import java.math.BigInteger;

/** Integer square roots, and the check that A can stand in Pell's equation. */
public final class Roots {
  /** The largest A for machine words: then P, Q &lt; 2√A &lt; 2^31, and 4A &lt; 2^63. */
  public static final long MAX_A = 1_000_000_000_000_000_000L;

  private Roots() {}

  /** Returns ⌊√n⌋ for 0 ≤ n ≤ 9·10^18. */
  public static long floorSqrt(long n) {
    // The double is a guess, off by one at most; (r + 1)² ≤ (3·10^9 + 1)² < 2^63.
    long r = (long) Math.sqrt((double) n);
    if (r * r > n) {
      return r - 1;
    }
    return (r + 1) * (r + 1) <= n ? r + 1 : r;
  }

  public static boolean isSquare(long n) {
    long r = floorSqrt(n);
    return r * r == n;
  }

  /** For n ≥ 0. */
  public static boolean isSquare(BigInteger n) {
    return fitsWords(n) ? isSquare(n.longValue()) : n.sqrt().pow(2).equals(n);
  }

  /** Tells whether a positive A is at most {@link #MAX_A}. */
  public static boolean fitsWords(BigInteger a) {
    return a.bitLength() < Long.SIZE && a.longValue() <= MAX_A;
  }

  /** Returns ⌊√A⌋, or throws {@link BadInputException} if A is below 2 or a square. */
  public static BigInteger requireNonSquare(BigInteger a) {
    if (a.compareTo(BigInteger.TWO) < 0) {
      throw new BadInputException("A must be at least 2, not " + Numerals.brief(a));
    }
    BigInteger k = fitsWords(a) ? BigInteger.valueOf(floorSqrt(a.longValue())) : a.sqrt();
    if (fitsWords(a) ? k.longValue() * k.longValue() == a.longValue() : k.pow(2).equals(a)) {
      throw new BadInputException(
          Numerals.brief(a)
              + " is a perfect square ("
              + Numerals.brief(k)
              + "^2), so the equation has no solution with x > 0");
    }
    return k;
  }
}
