package pell.internal.cli.input;

import java.math.BigInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pell.internal.math.arith.BadInputException;
import pell.internal.math.arith.Numerals;
import pell.internal.math.arith.PastLimitException;
import pell.internal.math.arith.Roots;
import pell.internal.math.huge.Allowance;
import pell.internal.scan.piece.Range;

/** Reads the numbers that options carry. */
public final class Arguments {
  private static final long MAX_DIGITS = 1_000_000_000;

  private Arguments() {}

  public static Allowance maxDigits(String text) {
    return new Allowance(within("--max-digits", text, 1, MAX_DIGITS));
  }

  /** Adds to a refusal the flags that can help, if any can. */
  public static BadInputException advised(PastLimitException limit, boolean sizeHelps) {
    String raise = limit.digits() <= MAX_DIGITS ? "; raise --max-digits" : "";
    String size = (raise.isEmpty() ? ";" : ", or") + " use --size";
    return new BadInputException(limit.getMessage() + raise + (sizeHelps ? size : ""));
  }

  /** Reads --from and --to. The second may be a whole range, if the first is not given. */
  public static Range range(@Nullable String fromText, String toText) {
    int dots = toText.indexOf("..");
    if (fromText == null) {
      return dots < 0
          ? range("2", toText)
          : range(toText.substring(0, dots), toText.substring(dots + 2));
    }
    Range range = Range.of("--from", integer("--from", fromText), "--to", integer("--to", toText));
    if (range.length() == 1) {
      Roots.requireNonSquare(BigInteger.valueOf(range.from()));
    }
    return range;
  }

  /** Reads an integer, naming the option if that fails. */
  public static BigInteger integer(String option, String text) {
    return named(option, () -> Numerals.parse(text));
  }

  public static Span span(String option, String text) {
    return named(option, () -> Span.parse(text));
  }

  private static <T> T named(String option, Supplier<T> reading) {
    try {
      return reading.get();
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
