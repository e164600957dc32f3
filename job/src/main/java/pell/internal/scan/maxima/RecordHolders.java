package pell.internal.scan.maxima;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import pell.internal.math.infrastructure.Sizes;
import pell.internal.math.size.ComparableSize;

/**
 * The records among all the A offered, in any order. On a tie the smaller A leads.
 *
 * <p>Invariant: x rises strictly with A along the map.
 */
public final class RecordHolders {
  private final TreeMap<Long, ComparableSize> holders = new TreeMap<>();
  private final Sizes sizes = new Sizes();

  /** Many pieces list the same threshold, and this saves solving it for each. */
  private long lastBeaten;

  /** Takes the records of one stretch. Since their x rises, the last one often settles them all. */
  public void offer(List<Long> rising) {
    Map.Entry<Long, ComparableSize> bar =
        rising.isEmpty() ? null : holders.lowerEntry(rising.get(0));
    for (int i = rising.size() - 1; i >= 0; i--) {
      long a = rising.get(i);
      if (a != lastBeaten && !holders.containsKey(a)) {
        ComparableSize size = sizes.of(a);
        insert(size);
        if (bar != null && !size.exceeds(bar.getValue())) {
          return;
        }
      }
    }
  }

  private void insert(ComparableSize size) {
    Map.Entry<Long, ComparableSize> below = holders.lowerEntry(size.a());
    if (below != null && !size.exceeds(below.getValue())) {
      lastBeaten = size.a();
      return;
    }
    holders.put(size.a(), size);
    for (Map.Entry<Long, ComparableSize> above = holders.higherEntry(size.a());
        above != null && !above.getValue().exceeds(size);
        above = holders.higherEntry(size.a())) {
      holders.remove(above.getKey());
    }
  }

  public List<Long> ascending() {
    return List.copyOf(holders.keySet());
  }

  /** Returns the last record up to and including an A. */
  public Optional<ComparableSize> topUpTo(long a) {
    return Optional.ofNullable(holders.floorEntry(a)).map(Map.Entry::getValue);
  }
}
