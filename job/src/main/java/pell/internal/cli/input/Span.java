package pell.internal.cli.input;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.stream.Stream;
import pell.internal.math.arith.BadInputException;
import pell.internal.math.arith.Numerals;
import pell.internal.math.arith.Roots;

/** One integer, or a range such as 2..100 with both its ends. */
public record Span(BigInteger first, BigInteger last) {
  public static Span parse(String text) {
    int dots = text.indexOf("..");
    if (dots <= 0 || text.endsWith("..")) {
      BigInteger only = Numerals.parse(text);
      return new Span(only, only);
    }
    Span span =
        new Span(Numerals.parse(text.substring(0, dots)), Numerals.parse(text.substring(dots + 2)));
    if (span.first.compareTo(span.last) > 0) {
      throw new BadInputException("'" + Numerals.brief(text) + "' is an empty range");
    }
    if (span.first.signum() <= 0) {
      throw new BadInputException("'" + Numerals.brief(text) + "' must start above 0");
    }
    return span;
  }

  public boolean isSingle() {
    return first.equals(last);
  }

  /**
   * The values in ascending order, made as they are asked for.
   *
   * @param squares whether a range has its squares; a single value is always given
   */
  public Iterable<BigInteger> values(boolean squares) {
    return () ->
        Stream.iterate(first, a -> a.compareTo(last) <= 0, ONE::add)
            .filter(a -> squares || isSingle() || !Roots.isSquare(a))
            .iterator();
  }
}
