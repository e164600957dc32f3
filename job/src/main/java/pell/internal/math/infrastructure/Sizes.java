package pell.internal.math.infrastructure;

import pell.internal.math.euler.EulerProduct;
import pell.internal.math.size.ComparableSize;
import pell.internal.math.walk.SizeBatch;

/** Finds sizes one A at a time, by the faster method for that A. An instance serves one thread. */
public final class Sizes {
  /** Where giant steps overtake the scalar walk, as measured in docs/performance.md. */
  private static final long GIANT_STEPS_FROM = 100_000;

  // Both are measured, and affect only the time and the last bits.
  private static final double GUESS_FROM_SCALE = 50_000;
  private static final double STEPS_PER_CUBE_ROOT = 8;

  private final GiantSteps giantSteps = new GiantSteps();

  /** Returns the size for a non-square A ≤ 10^18. */
  public ComparableSize of(long a) {
    if (a < GIANT_STEPS_FROM) {
      return SizeBatch.walked(a).size(0);
    }
    double scale = Guess.scale(a);
    return scale < GUESS_FROM_SCALE ? byGiantSteps(a) : fromGuess(a, scale * EulerProduct.guess(a));
  }

  /** Starts from any guess at the distance of a unit. */
  public ComparableSize fromGuess(long a, double guess) {
    int steps = (int) (STEPS_PER_CUBE_ROOT * StrictMath.cbrt(Guess.scale(a)));
    return GiantSteps.size(a, giantSteps.unit(a, guess, steps, UnitSearch.Goal.FUNDAMENTAL_UNIT));
  }

  /** Uses plain giant steps whatever A is, as a check on the other methods. */
  public ComparableSize byGiantSteps(long a) {
    return giantSteps.size(a);
  }
}
