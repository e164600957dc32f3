package pell.internal.math.euler;

import pell.internal.math.arith.Characters;

/**
 * {@link EulerProduct#guess} for many A at once, a prime at a time, so that its table stays in the
 * cache. The top bits of A·⌈2^64/p⌉ are the fraction of A/p, and index a table of the symbols.
 */
public final class EulerProducts {
  /** Below this the fraction is off by less than 2^−17, and so stays in its slot or the next. */
  private static final long MAX_A = 1L << 47;

  /** For each prime, −1 at the fractions of its non-residues. There are at least 9p/8 slots. */
  private static final byte[][] MASKS = new byte[Characters.COUNT][];

  static {
    for (int i = 0; i < MASKS.length; i++) {
      long p = Characters.prime(i);
      MASKS[i] = new byte[(int) (2 * Long.highestOneBit(p + p / 8))];
      for (int slot = 0; slot < MASKS[i].length; slot++) {
        MASKS[i][slot] = (byte) -Characters.inert(((slot + 1) * p - 1) / MASKS[i].length, i);
      }
    }
  }

  private EulerProducts() {}

  public static void guess(long[] as, int count, double[] guesses) {
    int[] losses = new int[count];
    for (int i = 1; i < MASKS.length; i += 2) { // the number of primes is odd
      addLosses(as, i, losses);
    }
    for (int n = 0; n < count; n++) {
      guesses[n] =
          as[n] > MAX_A
              ? EulerProduct.guess(as[n])
              : EulerProduct.guess(as[n], losses[n] + EulerProduct.loss(as[n], 0, 1));
    }
  }

  /** Adds the losses at the primes numbered i and i + 1. */
  private static void addLosses(long[] as, int i, int[] losses) {
    byte[] first = MASKS[i];
    byte[] second = MASKS[i + 1];
    long firstReciprocal = Characters.reciprocal(i) + 1;
    long secondReciprocal = Characters.reciprocal(i + 1) + 1;
    int firstLoss = EulerProduct.loss(i);
    int secondLoss = EulerProduct.loss(i + 1);
    for (int n = 0; n < losses.length; n++) {
      losses[n] +=
          (mask(first, as[n] * firstReciprocal) & firstLoss)
              + (mask(second, as[n] * secondReciprocal) & secondLoss);
    }
  }

  private static int mask(byte[] masks, long fraction) {
    return masks[
        (int) (fraction >>> (Long.numberOfLeadingZeros(masks.length) + 1)) & (masks.length - 1)];
  }
}
