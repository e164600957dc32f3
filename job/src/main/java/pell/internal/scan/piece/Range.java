package pell.internal.scan.piece;

import java.io.Serializable;
import pell.internal.math.arith.Numerals;
import pell.internal.math.arith.Roots;

/** The integers from one A to another, both included. */
public record Range(long from, long to) implements Serializable {
  public static final Range ALL = new Range(2, Roots.MAX_A);

  public Range {
    if (from < 2 || to < from || to > Roots.MAX_A) {
      throw new IllegalArgumentException("not a range of A: " + from + " to " + to);
    }
  }

  public long length() {
    return to - from + 1;
  }

  public long squares() {
    return Roots.floorSqrt(to) - Roots.floorSqrt(from - 1);
  }

  public long nonSquares() {
    return length() - squares();
  }

  public boolean meets(Range other) {
    return from <= other.to && other.from <= to;
  }

  /** Tells whether the range holds every A between k² and (k + 1)². */
  public boolean coversInterval(long k) {
    return from <= k * k + 1 && k * k + 2 * k <= to;
  }

  @Override
  public String toString() {
    return Numerals.grouped(from) + " to " + Numerals.grouped(to);
  }
}
