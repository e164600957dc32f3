package pell.internal.scan.proven;

import java.util.Arrays;
import pell.internal.math.euler.EulerProducts;

/**
 * The A of a block that no bound excludes, gathered so that their witnesses are sought together.
 */
final class Suspects {
  private final Witness witness = Witness.fastest();
  private long[] as = new long[1];
  private int[] divisors = new int[1];
  private double[] guesses = new double[1];
  private double[] bounds = new double[1];
  private int count;

  /**
   * Adds a non-square A.
   *
   * @param divisor we expect a unit at the distance h⁺R/divisor, which affects only the time. The
   *     divisor 2 always serves, since units of both norms count.
   */
  void add(long a, int divisor) {
    if (count == as.length) {
      as = Arrays.copyOf(as, 2 * count);
      divisors = Arrays.copyOf(divisors, as.length);
      guesses = new double[as.length];
      bounds = new double[as.length];
    }
    as[count] = a;
    divisors[count++] = divisor;
  }

  /** Takes an A and a proven upper bound on its regulator, which may be infinite. */
  interface Judge {
    void accept(long a, double regulatorBound);
  }

  /** Hands every suspect to the judge, in order, and forgets them. */
  void drainTo(Judge judge) {
    EulerProducts.guess(as, count, guesses);
    for (int i = 0; i < count; i++) {
      guesses[i] *= 2 * Math.sqrt((double) as[i]) / divisors[i];
    }
    witness.regulatorBounds(as, guesses, count, bounds);
    for (int i = 0; i < count; i++) {
      judge.accept(as[i], bounds[i]);
    }
    count = 0;
  }
}
