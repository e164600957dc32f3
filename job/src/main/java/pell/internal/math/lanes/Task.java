package pell.internal.math.lanes;

import pell.internal.math.infrastructure.Order;

/**
 * One A for {@link VectorGiantSteps}.
 *
 * @param row its place, for the caller
 * @param rows those of its window
 * @param guess the distance of a unit of its {@link Order}, or {@link UnitSearch#NO_GUESS}
 */
record Task(int row, long a, int rows, double guess) {
  /** Returns a distance in the order of A, given the matching one in Z[√A]. */
  static double inOrder(long a, double distance) {
    return Order.isHalved(a) ? distance / 3 : distance;
  }

  /** Returns the rows for a window of about so many baby steps. */
  static int rows(double steps) {
    int grains = (int) (steps / (SampledWindows.GAP * SampledWindows.GRAIN)) + 1;
    return Math.min(WindowSupply.MAX_ROWS, Math.max(2, grains) * SampledWindows.GRAIN);
  }

  /** Rounds down to a power of 2, so that many tasks get the same rows. */
  static double coarse(double distance) {
    return Math.scalb(1.0, Math.getExponent(distance));
  }
}
