package pell.internal.math.infrastructure;

import pell.internal.math.size.ComparableSize;
import pell.internal.math.walk.SizeBatch;

/** Finds sizes one A at a time, by the faster method for that A. An instance serves one thread. */
public final class Sizes {
  /** Where giant steps overtake the scalar walk, as measured in docs/performance.md. */
  private static final long GIANT_STEPS_FROM = 100_000;

  private final GiantSteps giantSteps = new GiantSteps();

  /** Returns the size for a non-square A ≤ 10^18. */
  public ComparableSize of(long a) {
    return a < GIANT_STEPS_FROM ? SizeBatch.walked(a).size(0) : byGiantSteps(a);
  }

  /** Uses giant steps whatever A is, as a check on the walk. */
  public ComparableSize byGiantSteps(long a) {
    return giantSteps.size(a);
  }
}
