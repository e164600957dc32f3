package pell.internal.cli.input;

import java.math.BigInteger;
import pell.internal.math.arith.BadInputException;
import pell.internal.math.arith.Numerals;
import pell.internal.math.arith.Roots;
import pell.internal.scan.piece.Range;

/** Reads the numbers that options carry. */
public final class Arguments {
  private Arguments() {}

  public static Range range(String fromText, String toText) {
    long from = bound("--from", fromText);
    long to = bound("--to", toText);
    if (from > to) {
      throw new BadInputException(
          "the range is empty: --from "
              + Numerals.grouped(from)
              + " is above --to "
              + Numerals.grouped(to));
    }
    if (from == to) {
      Roots.requireNonSquare(BigInteger.valueOf(from));
    }
    return new Range(from, to);
  }

  /** Reads an integer, naming the option if that fails. */
  public static BigInteger integer(String option, String text) {
    try {
      return Numerals.parse(text);
    } catch (BadInputException e) {
      throw new BadInputException(option + " " + e.getMessage());
    }
  }

  private static long bound(String option, String text) {
    BigInteger a = integer(option, text);
    if (a.compareTo(BigInteger.TWO) < 0) {
      throw new BadInputException(option + " must be at least 2, not " + Numerals.brief(a));
    }
    if (!Roots.fitsWords(a)) {
      throw new BadInputException(
          option
              + " "
              + Numerals.brief(text)
              + " is past 10^18, the largest A that a search takes");
    }
    return a.longValueExact();
  }

  /** Reads an integer that must lie between two limits. */
  public static long within(String option, String text, long least, long most) {
    BigInteger value = integer(option, text);
    if (value.compareTo(BigInteger.valueOf(least)) < 0
        || value.compareTo(BigInteger.valueOf(most)) > 0) {
      throw new BadInputException(
          option
              + " must be from "
              + Numerals.grouped(least)
              + " to "
              + Numerals.grouped(most)
              + ", not "
              + Numerals.brief(text));
    }
    return value.longValueExact();
  }
}
