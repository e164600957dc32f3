package pell.internal.scan.piece;

import java.io.Serializable;
import java.math.BigInteger;
import pell.internal.math.arith.BadInputException;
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

  /** Takes a user's bounds, or throws BadInputException with their names. */
  public static Range of(String fromName, BigInteger first, String toName, BigInteger last) {
    long from = bound(fromName, first);
    long to = bound(toName, last);
    if (from > to) {
      throw new BadInputException(
          "the range is empty: %s %s is above %s %s"
              .formatted(fromName, Numerals.grouped(from), toName, Numerals.grouped(to)));
    }
    return new Range(from, to);
  }

  private static long bound(String name, BigInteger a) {
    if (a.compareTo(BigInteger.TWO) < 0) {
      throw new BadInputException(name + " must be at least 2, not " + Numerals.brief(a));
    }
    if (!Roots.fitsWords(a)) {
      throw new BadInputException(
          name + " " + Numerals.brief(a) + " is past 10^18, the largest A that a range takes");
    }
    return a.longValueExact();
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
