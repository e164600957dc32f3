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
    Range range = Range.of("--from", integer("--from", fromText), "--to", integer("--to", toText));
    if (range.length() == 1) {
      Roots.requireNonSquare(BigInteger.valueOf(range.from()));
    }
    return range;
  }

  /** Reads an integer, naming the option if that fails. */
  public static BigInteger integer(String option, String text) {
    try {
      return Numerals.parse(text);
    } catch (BadInputException e) {
      throw new BadInputException(option + " " + e.getMessage());
    }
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
