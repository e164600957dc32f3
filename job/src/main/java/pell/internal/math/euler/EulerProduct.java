package pell.internal.math.euler;

import java.util.Arrays;
import java.util.stream.IntStream;
import pell.internal.math.arith.Characters;

/** A guess at L = Σ (A/n)/n over odd n, from the primes below 4096. It never decides anything. */
public final class EulerProduct {
  /** The standard deviation of ln L around the guess, if the later symbols are coin flips. */
  public static final double SPREAD = 0.0051; // √(Σ 1/p² over p > 4096)

  private static final double[] SPLIT =
      IntStream.range(0, Characters.COUNT)
          .mapToDouble(i -> -Math.log1p(-1.0 / Characters.prime(i)))
          .toArray();

  /** ln L if every prime splits. */
  public static final double MAX_LN = Arrays.stream(SPLIT).sum();

  /** Losses are whole multiples of this. */
  public static final double LOSS_UNIT = 0x1p-14;

  private static final int[] LOSS =
      IntStream.range(0, Characters.COUNT)
          .map(i -> (int) Math.round(Math.log1p(2.0 / (Characters.prime(i) - 1)) / LOSS_UNIT))
          .toArray();

  /** A larger prime that divides A moves the guess by less than its spread. */
  private static final int RAMIFIED_PRIMES = 48;

  private EulerProduct() {}

  /** What ln L loses when prime number i is inert: ln((p + 1)/(p − 1)), in units. */
  public static int loss(int i) {
    return LOSS[i];
  }

  /** The loss of A at the primes from one number up to, but not including, another. */
  public static int loss(long a, int from, int to) {
    int sum = 0;
    for (int i = from; i < to; i++) {
      sum += -Characters.inert(a, i) & LOSS[i];
    }
    return sum;
  }

  public static double guess(long a) {
    return guess(a, loss(a, 0, Characters.COUNT));
  }

  /** The guess, given the loss at all the primes. */
  static double guess(long a, int loss) {
    double ln = MAX_LN - LOSS_UNIT * loss;
    for (int i = 0; i < RAMIFIED_PRIMES; i++) {
      if (Characters.divides(i, a)) {
        ln -= SPLIT[i];
      }
    }
    return Math.exp(ln);
  }
}
