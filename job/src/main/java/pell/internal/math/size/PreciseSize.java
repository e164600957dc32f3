package pell.internal.math.size;

import java.math.BigInteger;

/**
 * The leading bits of x, as many as asked for, by evaluating a {@link CompactUnit} in intervals.
 */
public final class PreciseSize {
  private PreciseSize() {}

  /** Encloses x, working with 128 bits or more. With enough of them the enclosure is exact. */
  public static Enclosure x(long a, double log10X, int bits) {
    Enclosure theta = Enclosure.of(1);
    for (CompactUnit.Link link : CompactUnit.of(a, log10X)) {
      theta =
          theta
              .times(theta, bits)
              .times(enclose(link.c(), link.d(), a, bits), bits)
              .over(BigInteger.valueOf(link.norm()).pow(2), bits);
    }
    // ε/(2√A) = x + 1/(2ε√A), so x is its integer part.
    return theta
        .times(enclose(BigInteger.ZERO, BigInteger.ONE, a, bits), bits)
        .over(BigInteger.valueOf(2 * a), bits)
        .floor();
  }

  /**
   * Encloses c + d√A &gt; 0. Its norm is at least 1, so cancellation costs no more bits than c has.
   */
  private static Enclosure enclose(BigInteger c, BigInteger d, long a, int bits) {
    int scale = bits + c.bitLength() + 2;
    BigInteger surd = d.pow(2).multiply(BigInteger.valueOf(a)).shiftLeft(2 * scale).sqrt();
    BigInteger low =
        c.shiftLeft(scale).add(d.signum() >= 0 ? surd : surd.add(BigInteger.ONE).negate());
    return new Enclosure(low, low.add(BigInteger.ONE), -scale);
  }
}
