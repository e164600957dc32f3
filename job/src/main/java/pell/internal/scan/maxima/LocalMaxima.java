package pell.internal.scan.maxima;

import java.util.Arrays;
import java.util.List;
import pell.internal.math.arith.Roots;
import pell.internal.math.infrastructure.Sizes;

/**
 * The leader of each interval (k², (k + 1)²) for a window of k, among all the A offered, in any
 * order. On a tie the smaller A leads.
 */
public final class LocalMaxima {
  private final long firstK;
  private final long[] leaders;
  private final Sizes sizes = new Sizes();

  public LocalMaxima(long firstK, int intervals) {
    this.firstK = firstK;
    leaders = new long[intervals];
  }

  /** Takes candidates, and ignores those outside the window. */
  public void offer(List<Long> as) {
    for (long a : as) {
      long at = Roots.floorSqrt(a) - firstK;
      if (at >= 0 && at < leaders.length) {
        long old = leaders[(int) at];
        leaders[(int) at] = old == 0 ? a : leader(Math.min(a, old), Math.max(a, old));
      }
    }
  }

  private long leader(long smaller, long larger) {
    return sizes.of(larger).exceeds(sizes.of(smaller)) ? larger : smaller;
  }

  public List<Long> ascending() {
    return Arrays.stream(leaders).filter(a -> a != 0).boxed().toList();
  }
}
