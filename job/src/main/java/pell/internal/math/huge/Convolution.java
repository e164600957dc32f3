package pell.internal.math.huge;

import java.math.BigInteger;

/**
 * The product of two long numbers before its carries, by transforms modulo two primes.
 *
 * <p>Limbs are convolved in pairs, which are below 10^14. With fewer than 2^30 of them, a term of
 * the convolution is below 2^30·10^28 &lt; 2^123.1, and P·Q is above 2^123.9, so the Chinese
 * remainder theorem gives it exactly.
 */
final class Convolution {
  private static final long P = 0x3FFF_FFB4_0000_0001L;
  private static final long Q = 0x3FFF_FFEE_0000_0001L;
  private static final NumberTheoreticTransform MOD_P = new NumberTheoreticTransform(P);
  private static final NumberTheoreticTransform MOD_Q = new NumberTheoreticTransform(Q);
  private static final long OVER_P =
      MOD_Q.factor(BigInteger.valueOf(P).modInverse(BigInteger.valueOf(Q)));

  private static final long BASE = Decimal.BASE;
  private static final long P0 = P % BASE;
  private static final long P1 = P / BASE % BASE;
  private static final long P2 = P / BASE / BASE;

  private Convolution() {}

  /** Returns columns below 10^15 whose sum, with weights BASE^i, is the product. */
  static long[] columns(int[] a, int[] b) {
    int terms = (a.length + 1) / 2 + (b.length + 1) / 2 - 1;
    int length = Math.multiplyExact(2, Integer.highestOneBit(Math.max(terms, 4) - 1));
    long[] modP = convolve(MOD_P, a, b, length);
    long[] modQ = convolve(MOD_Q, a, b, length);
    long[] columns = new long[2 * terms + 3];
    for (int i = 0; i < terms; i++) {
      add(columns, 2 * i, modP[i], MOD_Q.least(MOD_Q.multiply(modQ[i] - modP[i], OVER_P)));
    }
    return columns;
  }

  /** Adds r + t·P, where each of r, t and P has three limbs. */
  private static void add(long[] columns, int at, long r, long t) {
    long t0 = t % BASE;
    long t1 = t / BASE % BASE;
    long t2 = t / BASE / BASE;
    columns[at] += t0 * P0 + r % BASE;
    columns[at + 1] += t0 * P1 + t1 * P0 + r / BASE;
    columns[at + 2] += t0 * P2 + t1 * P1 + t2 * P0;
    columns[at + 3] += t1 * P2 + t2 * P1;
    columns[at + 4] += t2 * P2;
  }

  private static long[] convolve(NumberTheoreticTransform transform, int[] a, int[] b, int length) {
    long[] product = pairs(a, length);
    transform.convolve(product, a == b ? product : pairs(b, length));
    return product;
  }

  private static long[] pairs(int[] limbs, int length) {
    long[] pairs = new long[length];
    for (int i = 0; i < limbs.length; i++) {
      pairs[i >> 1] += (i & 1) == 0 ? limbs[i] : BASE * limbs[i];
    }
    return pairs;
  }
}
