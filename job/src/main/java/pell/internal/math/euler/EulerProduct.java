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
          .mapToDouble(i -> -StrictMath.log1p(-1.0 / Characters.prime(i)))
          .toArray();

  private static final double[] SPLIT_BEFORE =
      IntStream.rangeClosed(0, Characters.COUNT)
          .mapToDouble(i -> Arrays.stream(SPLIT, 0, i).sum())
          .toArray();

  /** ln L if every prime splits. */
  public static final double MAX_LN = SPLIT_BEFORE[Characters.COUNT];

  /** Losses are whole multiples of this. */
  public static final double LOSS_UNIT = 0x1p-14;

  private static final int[] LOSS =
      IntStream.range(0, Characters.COUNT)
          .map(i -> (int) Math.round(StrictMath.log1p(2.0 / (Characters.prime(i) - 1)) / LOSS_UNIT))
          .toArray();

  /** A larger prime that divides A moves the guess by less than its spread. */
  private static final int RAMIFIED_PRIMES = 48;

  private EulerProduct() {}

  /** The same for a product that reaches some prime: about √(Σ 1/p²) over the primes beyond. */
  public static double spread(int lastPrime) {
    return 1 / Math.sqrt(lastPrime * (StrictMath.log(lastPrime) + 1));
  }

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
    return guess(a, Characters.COUNT, loss(a, 0, Characters.COUNT));
  }

  /** The guess from so many primes, at least 48, given the loss at them. */
  static double guess(long a, int primes, int loss) {
    double ln = SPLIT_BEFORE[primes] - LOSS_UNIT * loss;
    for (int i = 0; i < RAMIFIED_PRIMES; i++) {
      if (Characters.divides(i, a)) {
        ln -= SPLIT[i];
      }
    }
    return StrictMath.exp(ln);
  }
}
