package pell.internal.spark.integers;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.spark.sql.catalyst.expressions.Add;
import org.apache.spark.sql.catalyst.expressions.BitwiseXor;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.Subtract;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.unsafe.types.UTF8String;
import pell.internal.math.arith.BadInputException;
import pell.internal.math.arith.Numerals;
import pell.internal.spark.catalyst.Trees;

/** The exact values of constants in SQL: 1e17 + 3 is what it says, and not the nearest double. */
public final class Constants {
  /** From here on, a double stands for several integers. */
  static final double EXACT_DOUBLES = 0x1p53;

  private static final Pattern WITH_EXPONENT = Pattern.compile("-?[\\d.]+[eE][-+]?\\d{1,3}");
  private static final Pattern LOOKS_LIKE_A_POWER =
      Pattern.compile("(?<![\\w.])\\d+\\s*\\^\\s*\\d");

  private Constants() {}

  /** Returns the integer that a constant argument stands for, or throws BadInputException. */
  public static BigInteger integer(Expression argument) {
    refuseXor(argument);
    refuseAmbiguous(argument);
    Optional<BigDecimal> exact = value(argument);
    if (exact.isPresent()) {
      return Numerals.parse(exact.get().stripTrailingZeros().toPlainString());
    }
    Object value = evaluated(argument).orElse(null);
    if (!(value instanceof Number || value instanceof UTF8String)) {
      throw new BadInputException("a constant integer is needed, not " + argument.sql());
    }
    return Numerals.ofValue(value);
  }

  /** Refuses an argument of ours in which 10^6 is an exclusive or. */
  static void refuseXor(Expression argument) {
    refuseXor(argument, Expression::foldable);
  }

  /** Refuses an exclusive or that is written like a power, or passes a test. */
  static void refuseXor(Expression root, java.util.function.Predicate<Expression> test) {
    if (Trees.any(
        root,
        node ->
            node instanceof BitwiseXor
                && (test.test(node)
                    || LOOKS_LIKE_A_POWER.matcher(Trees.text(node).orElse("")).find()))) {
      throw new BadInputException(
          "in Spark's SQL ^ is an exclusive or, not a power; write 1000000, 1e6 or the string '10^6'");
    }
  }

  /** Refuses 100.000 where an integer is expected, as the command line does. */
  static void refuseAmbiguous(Expression node) {
    if (node instanceof Literal literal && literal.value() instanceof Decimal decimal) {
      Numerals.refuseDotGroups(decimal.toJavaBigDecimal().toPlainString());
    } else if (node instanceof Literal literal && literal.value() instanceof Long n) {
      // Spark has made a < 100.000 into a < 100, and left it the text of the comparison.
      Pattern.compile("(?<![\\w.])" + n + "\\.000(?!\\w)")
          .matcher(Trees.text(node).orElse(""))
          .results()
          .forEach(written -> Numerals.refuseDotGroups(written.group()));
    } else if (node instanceof Cast || node instanceof Add || node instanceof Subtract) {
      Trees.children(node).forEach(Constants::refuseAmbiguous);
    }
  }

  static boolean isNull(Expression node) {
    return node instanceof Cast cast
        ? isNull(cast.child())
        : node instanceof Literal literal && literal.value() == null;
  }

  /** Returns the text of a constant string. */
  static Optional<String> text(Expression node) {
    return evaluated(node).filter(UTF8String.class::isInstance).map(Object::toString);
  }

  static Optional<BigInteger> whole(Expression node) {
    return value(node).filter(Constants::isWhole).map(BigDecimal::toBigIntegerExact);
  }

  private static boolean isWhole(BigDecimal value) {
    return value.stripTrailingZeros().scale() <= 0;
  }

  /** Returns the value of a constant number, unless it may have been rounded to another integer. */
  static Optional<BigDecimal> value(Expression node) {
    if (!node.foldable() || !(node.dataType() instanceof NumericType)) {
      return Optional.empty();
    }
    return asWritten(node).or(() -> evaluated(node).flatMap(Constants::unrounded));
  }

  private static Optional<BigDecimal> asWritten(Expression node) {
    if (node instanceof Literal literal && literal.value() instanceof Double rounded) {
      return Trees.text(node)
          .filter(
              text -> WITH_EXPONENT.matcher(text).matches() && Double.parseDouble(text) == rounded)
          .map(BigDecimal::new);
    }
    List<Expression> children = Trees.children(node);
    List<BigDecimal> terms = children.stream().flatMap(child -> value(child).stream()).toList();
    if (terms.isEmpty() || terms.size() < children.size()) {
      return Optional.empty();
    }
    BigDecimal first = terms.get(0);
    BigDecimal last = terms.get(terms.size() - 1);
    return Optional.ofNullable(
        switch (node.nodeName()) {
          case "Add" -> first.add(last);
          case "Subtract" -> first.subtract(last);
          case "Multiply" -> first.multiply(last);
          case "UnaryMinus" -> first.negate();
          case "Cast" -> isWhole(first) || !Casts.isExplicit((Cast) node) ? first : null;
          case "Pow" ->
              isWhole(last)
                      && last.signum() >= 0
                      && last.doubleValue() * first.toPlainString().length() < 1000
                  ? first.pow(last.intValue())
                  : null;
          default -> null;
        });
  }

  private static Optional<BigDecimal> unrounded(Object value) {
    if (value instanceof Decimal decimal) {
      return Optional.of(decimal.toJavaBigDecimal());
    }
    boolean rounded =
        (value instanceof Double d && !(Math.abs(d) < EXACT_DOUBLES))
            || (value instanceof Float f && !(Math.abs(f) < 0x1p24));
    return rounded ? Optional.empty() : Optional.of(new BigDecimal(value.toString()));
  }

  /** A constant that fails is left to Spark, which may never reach it. */
  static Optional<Object> evaluated(Expression node) {
    try {
      return Optional.ofNullable(node.foldable() ? node.eval(null) : null);
    } catch (Exception e) { // Scala throws checked ones too
      return Optional.empty();
    }
  }

  static Literal literal(long value) {
    return new Literal(value, DataTypes.LongType);
  }

  static Literal literal(String value) {
    return new Literal(UTF8String.fromString(value), DataTypes.StringType);
  }
}
