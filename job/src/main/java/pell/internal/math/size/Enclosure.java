package pell.internal.math.size;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;

/** A positive real known to lie in [low, high]·2^exponent. Every operation rounds outward. */
public record Enclosure(BigInteger low, BigInteger high, long exponent) {
  static Enclosure of(long n) {
    return new Enclosure(BigInteger.valueOf(n), BigInteger.valueOf(n), 0);
  }

  static Enclosure powerOfTen(long n, int bits) {
    if (n == 0) {
      return of(1);
    }
    Enclosure root = powerOfTen(n / 2, bits);
    return root.times(root, bits).times(of(n % 2 == 0 ? 1 : 10), bits);
  }

  Enclosure times(Enclosure other, int bits) {
    return new Enclosure(
            low.multiply(other.low), high.multiply(other.high), exponent + other.exponent)
        .trim(bits);
  }

  Enclosure over(BigInteger divisor, int bits) {
    int shift = bits + divisor.bitLength();
    return new Enclosure(
            low.shiftLeft(shift).divide(divisor),
            high.shiftLeft(shift).divide(divisor).add(ONE),
            exponent - shift)
        .trim(bits);
  }

  /** Encloses the integer part. */
  Enclosure floor() {
    if (exponent >= 0) {
      return this;
    }
    int shift = Math.toIntExact(-exponent);
    return new Enclosure(low.shiftRight(shift), high.shiftRight(shift), 0);
  }

  boolean isExact() {
    return low.equals(high);
  }

  /** Tells whether every point of this enclosure is above every point of the other. */
  boolean isAbove(Enclosure other) {
    long length = low.bitLength() + exponent;
    long otherLength = other.high.bitLength() + other.exponent;
    if (low.signum() == 0 || length != otherLength) {
      return low.signum() > 0 && length > otherLength;
    }
    int shift = Math.toIntExact(exponent - other.exponent);
    return low.shiftLeft(Math.max(shift, 0)).compareTo(other.high.shiftLeft(Math.max(-shift, 0)))
        > 0;
  }

  private Enclosure trim(int bits) {
    int excess = high.bitLength() - bits;
    return excess <= 0
        ? this
        : new Enclosure(
            low.shiftRight(excess), high.shiftRight(excess).add(ONE), exponent + excess);
  }
}
