package pell.internal.scan.proven;

import pell.internal.math.walk.Lanes;
import pell.internal.math.walk.SizeKernel;

/**
 * Looks for a unit of Z[√A] near a guessed distance. Any unit bounds the regulator from above, so a
 * wrong guess costs time and never an answer. An instance serves one thread.
 */
public interface Witness {
  /** Far above the rounding of a distance, which is below 2^−40 of the distance travelled. */
  double SLACK = 1;

  /** The search gives up this many standard deviations from the guess. */
  double DEVIATIONS = 5;

  /**
   * For each non-square A, gives a proven upper bound on R = ln(y + x√A), or infinity if no unit
   * was found. A guess is positive and below 2^36.
   */
  void regulatorBounds(long[] as, double[] guesses, int count, double[] bounds);

  /** Returns the vector search if this JVM has its module and four lanes or more. */
  static Witness fastest() {
    return SizeKernel.hasVectors() && Lanes.COUNT >= 4 ? new VectorWitness() : new ScalarWitness();
  }
}
