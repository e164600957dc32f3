package pell.internal.scan.proven;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Bounds on L = h⁺R/(2√m) that hold for every squarefree m up to a limit at once, by pattern. They
 * serve A = f²m, whose core m we do not know.
 */
final class CoreBounds {
  /** The bounds for all m up to each rung of a ladder. Threads share them. */
  private static final NavigableMap<Long, double[]> RUNGS =
      new TreeMap<>(Map.of(1L, new double[Norms.PATTERNS]));

  private CoreBounds() {}

  /** Returns the bounds, which the caller must not change. */
  static synchronized double[] upTo(long limit) {
    while (RUNGS.lastKey() < limit) {
      long low = RUNGS.lastKey() + 1;
      long high = low + low / 6;
      double[] bounds = RUNGS.lastEntry().getValue().clone();
      for (TwoAdicType type : TwoAdicType.values()) {
        ArcSums sums = new ArcSums(high, type, Norms.PATTERN_PRIMES);
        for (int pattern = 0; pattern < bounds.length; pattern++) {
          bounds[pattern] =
              Math.max(bounds[pattern], sums.bound(pattern) / (2 * Math.sqrt((double) low)));
        }
      }
      RUNGS.put(high, bounds);
    }
    return RUNGS.ceilingEntry(limit).getValue();
  }
}
