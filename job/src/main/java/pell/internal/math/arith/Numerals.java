package pell.internal.math.arith;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads integers as people type them, exactly: 1e9, 2.5e6, 10^12, 2**32 + 1, 4*61, 1,000,000. */
public final class Numerals {
  /** A numeral that stands for more digits than this is refused before it is evaluated. */
  public static final int MAX_DIGITS = 100_000;

  private static final String WHOLE = "(?:[1-9]\\d{0,2}(?:,\\d{3})++|\\d++(?:_\\d++)*+)";
  private static final Pattern DECIMAL =
      Pattern.compile(WHOLE + "(?:\\.\\d++)?(?:[eE][+-]?\\d++)?");
  private static final Pattern POWER = Pattern.compile("(" + WHOLE + ")\\^(\\d++)");
  private static final Pattern TOWER = Pattern.compile("\\d++(?:\\^\\d++){2,}+");
  private static final Pattern DOT_GROUPED = Pattern.compile("[1-9]\\d{0,2}(?:\\.\\d{3})++");
  private static final Pattern BEFORE_SIGN = Pattern.compile("(?<=\\d)(?=[+-])");

  /** Spaces beside an operator. Those between digits, or in an exponent, are not passed over. */
  private static final Pattern SPACING =
      Pattern.compile("(?<=\\d)\\h++(?=[-+*^])|(?<=[*^])\\h++(?=\\d)|(?<=[^eE][-+])\\h++(?=\\d)");

  private static final int BRIEF_LENGTH = 40;

  private Numerals() {}

  /** Returns the value of a sum of products of decimals and powers, or throws BadInputException. */
  public static BigInteger parse(String text) {
    if (text.length() < 19 && !text.isEmpty() && text.chars().allMatch(c -> c >= '0' && c <= '9')) {
      return BigInteger.valueOf(Long.parseLong(text));
    }
    if (text.length() > 2 * MAX_DIGITS) {
      throw bad(text, "is too long: a number may have " + grouped(MAX_DIGITS) + " digits");
    }
    String plain = SPACING.matcher(asciiDigits(text).strip().replace('\u2212', '-')).replaceAll("");
    BigInteger sum = BigInteger.ZERO;
    for (String term : BEFORE_SIGN.split(plain.replace("**", "^"), -1)) {
      boolean minus = term.startsWith("-");
      BigInteger value = product(minus || term.startsWith("+") ? term.substring(1) : term, text);
      sum = minus ? sum.subtract(value) : sum.add(value);
    }
    return sum;
  }

  private static BigInteger product(String term, String text) {
    BigInteger product = null;
    for (String factor : term.split("\\*", -1)) {
      BigInteger value = unsigned(factor, text);
      if (product != null && log10(product) + log10(value) > MAX_DIGITS) {
        throw tooLarge(text);
      }
      product = product == null ? value : product.multiply(value);
    }
    return Objects.requireNonNull(product);
  }

  private static double log10(BigInteger n) {
    int shift = Math.max(0, n.bitLength() - Long.SIZE);
    return Math.log10(n.shiftRight(shift).doubleValue()) + shift * Math.log10(2);
  }

  /** Takes any SQL number that is exactly an integer, or a string. */
  public static BigInteger ofValue(Object value) {
    if (value instanceof Long || value instanceof Integer) {
      return BigInteger.valueOf(((Number) value).longValue());
    }
    if ((value instanceof Double d && !(Math.abs(d) < 0x1p53))
        || (value instanceof Float f && !(Math.abs(f) < 0x1p24))) {
      throw new BadInputException(
          value
              + " is too large to be exact in floating point; pass a BIGINT, or a string such as '10^18-11'");
    }
    return parse(
        value instanceof Number
            ? new BigDecimal(value.toString()).stripTrailingZeros().toPlainString()
            : value.toString());
  }

  /** Refuses a number such as 100.000, which in many countries is a hundred thousand. */
  public static void refuseDotGroups(String text) {
    refuseDotGroups(text, text);
  }

  private static void refuseDotGroups(String term, String text) {
    if (DOT_GROUPED.matcher(term).matches()) {
      throw bad(text, "is ambiguous: the dot may mark decimals or thousands; leave it out");
    }
  }

  /** Writes the digits of any script, such as full-width ones, in ASCII. A superscript stays. */
  public static String asciiDigits(String text) {
    if (text.chars().allMatch(c -> c < 0x80)) {
      return text;
    }
    StringBuilder plain = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> plain.appendCodePoint(Character.isDigit(c) ? '0' + Character.digit(c, 10) : c));
    return plain.toString();
  }

  private static BigInteger unsigned(String term, String text) {
    refuseDotGroups(term, text);
    if (DECIMAL.matcher(term).matches()) {
      return decimal(term, text);
    }
    Matcher power = POWER.matcher(term);
    if (power.matches()) {
      BigInteger base = decimal(power.group(1), text);
      double exponent = Double.parseDouble(power.group(2));
      if (base.compareTo(BigInteger.ONE) <= 0) {
        return exponent == 0 ? BigInteger.ONE : base;
      }
      if (exponent * log10(base) > MAX_DIGITS) {
        throw tooLarge(text);
      }
      return base.pow((int) exponent);
    }
    if (TOWER.matcher(term).matches()) {
      throw bad(text, "is a tower of powers, which is not read; use one power, as in 10^12");
    }
    if (term.contains("/") && term.matches("[\\d/ ]++")) {
      throw bad(text, "is written as a fraction, and division is not read; write the integer");
    }
    if (text.matches("\\d[^.]*+\\.\\.\\d[^.]*+")) {
      throw bad(text, "is a range, where one integer is needed");
    }
    throw bad(
        text,
        "is not an integer in a form that is read; write it like 1000000, 1,000,000, 1e6 or 10^6");
  }

  private static BigInteger decimal(String term, String text) {
    BigDecimal value;
    try {
      value = new BigDecimal(term.replace(",", "").replace("_", ""));
    } catch (NumberFormatException exponentOverflow) {
      throw bad(text, "has an exponent that is out of range");
    }
    if (value.signum() == 0) {
      return BigInteger.ZERO;
    }
    long digits = (long) value.precision() - value.scale();
    if (digits > MAX_DIGITS) {
      throw tooLarge(text);
    }
    if (digits <= 0) {
      throw fraction(text);
    }
    try {
      return value.toBigIntegerExact();
    } catch (ArithmeticException remainder) {
      throw fraction(text);
    }
  }

  /** Returns n with commas between thousands, in any locale. */
  public static String grouped(long n) {
    return String.format(Locale.ROOT, "%,d", n);
  }

  /** Returns a value's text on one line, with its middle cut out if it is long. */
  public static String brief(Object value) {
    String text = value.toString().replaceAll("\\p{Cntrl}", "?");
    int end = BRIEF_LENGTH / 2;
    return text.length() <= BRIEF_LENGTH + 3
        ? text
        : text.substring(0, end) + "..." + text.substring(text.length() - end);
  }

  private static BadInputException fraction(String text) {
    return bad(text, "is a fraction, not an integer");
  }

  private static BadInputException tooLarge(String text) {
    return bad(text, "is too large: a number may have " + grouped(MAX_DIGITS) + " digits");
  }

  private static BadInputException bad(String text, String why) {
    return new BadInputException("'" + brief(text) + "' " + why);
  }

  /** Writes an amount with its noun, as in "1,024 pieces". */
  public static String counted(long count, String noun) {
    return grouped(count) + " " + noun + (count == 1 ? "" : "s");
  }
}
