package pell.internal.scan.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import pell.internal.scan.piece.Range;

/** A set of A, held as disjoint stretches. Neighbours join, so its size is that of its gaps. */
public final class Coverage {
  private final TreeMap<Long, Long> endByStart = new TreeMap<>();

  public static Coverage of(Iterable<Range> ranges) {
    Coverage coverage = new Coverage();
    ranges.forEach(coverage::add);
    return coverage;
  }

  public boolean meets(Range range) {
    Map.Entry<Long, Long> last = endByStart.floorEntry(range.to());
    return last != null && last.getValue() >= range.from();
  }

  public void add(Range range) {
    long from = range.from();
    long to = range.to();
    for (Map.Entry<Long, Long> near = endByStart.floorEntry(to + 1);
        near != null && near.getValue() >= from - 1;
        near = endByStart.floorEntry(to + 1)) {
      from = Math.min(from, near.getKey());
      to = Math.max(to, near.getValue());
      endByStart.remove(near.getKey());
    }
    endByStart.put(from, to);
  }

  /** The stretches, ascending. */
  public List<Range> ranges() {
    return endByStart.entrySet().stream().map(e -> new Range(e.getKey(), e.getValue())).toList();
  }

  /** Returns the parts of a range that are not covered, ascending. */
  public List<Range> gaps(Range range) {
    List<Range> gaps = new ArrayList<>();
    long next = unbrokenTo(range.from()) + 1;
    for (Map.Entry<Long, Long> part :
        endByStart.subMap(range.from(), false, range.to(), true).entrySet()) {
      gaps.add(new Range(next, part.getKey() - 1));
      next = part.getValue() + 1;
    }
    if (next <= range.to()) {
      gaps.add(new Range(next, range.to()));
    }
    return gaps;
  }

  /** Returns the last A up to which everything from {@code from} is covered, or from − 1. */
  public long unbrokenTo(long from) {
    Map.Entry<Long, Long> first = endByStart.floorEntry(from);
    return first == null ? from - 1 : Math.max(from - 1, first.getValue());
  }

  /** The largest A covered, or 0. */
  public long reach() {
    return endByStart.isEmpty() ? 0 : endByStart.lastEntry().getValue();
  }
}
