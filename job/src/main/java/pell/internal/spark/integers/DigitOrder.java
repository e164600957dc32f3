package pell.internal.spark.integers;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Greatest;
import org.apache.spark.sql.catalyst.expressions.Least;
import org.apache.spark.sql.catalyst.expressions.aggregate.MaxBy;
import org.apache.spark.sql.catalyst.expressions.aggregate.MinBy;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import pell.internal.spark.catalyst.JavaFunctions;
import pell.internal.spark.catalyst.JavaFunctions.Unary;
import pell.internal.spark.catalyst.Trees;
import scala.collection.Seq;

/**
 * Orders strings of digits as the numbers that they are, also within arrays and structs. Each gets
 * a key whose order as text is the right one: its length, and then its digits.
 */
final class DigitOrder {
  /** The length of a string has at most this many digits. */
  private static final int WIDTH = 10;

  /** What is no number comes after all numbers. */
  private static final String OTHER = "~".repeat(WIDTH);

  private record Key(Meaning of) implements Unary {
    @Override
    public @Nullable Object apply(Object value) {
      return value instanceof Number number ? ofNumber(number) : map(value, of, DigitOrder::ofText);
    }
  }

  private record FromKey(Meaning meaning) implements Unary, Provenance.Giving {
    @Override
    public @Nullable Object apply(Object value) {
      return map(value, meaning, key -> key.substring(WIDTH));
    }
  }

  private final Operands operands;

  DigitOrder(Operands operands) {
    this.operands = operands;
  }

  private static String ofText(String text) {
    boolean digits =
        !text.isEmpty()
            && (text.length() == 1 || text.charAt(0) != '0')
            && text.chars().allMatch(c -> c >= '0' && c <= '9');
    String length = Integer.toString(text.length());
    return (digits ? "0".repeat(WIDTH - length.length()) + length : OTHER) + text;
  }

  /** No string of ours is negative, and a fraction falls just after its floor. */
  private static String ofNumber(Number number) {
    if (number.doubleValue() < 0 || !Double.isFinite(number.doubleValue())) {
      return number.doubleValue() < 0 ? "" : OTHER;
    }
    BigDecimal value = new BigDecimal(number.toString());
    BigDecimal floor = value.setScale(0, RoundingMode.FLOOR);
    return ofText(floor.toPlainString()) + (floor.compareTo(value) == 0 ? "" : ".");
  }

  private static @Nullable Object map(
      @Nullable Object value, Meaning meaning, UnaryOperator<String> change) {
    if (value instanceof Row row) {
      return RowFactory.create(
          IntStream.range(0, row.size())
              .mapToObj(i -> map(row.get(i), meaning.field(i), change))
              .toArray());
    }
    if (value instanceof Seq<?> items) {
      return Trees.list(items, Object.class).stream()
          .map(item -> map(item, meaning, change))
          .toArray();
    }
    return value instanceof String text && meaning.equals(Meaning.DIGITS)
        ? change.apply(text)
        : value;
  }

  /** Returns the key of a value of that meaning, or of a number that is compared with digits. */
  static Expression key(Expression value, Meaning meaning) {
    DataType type =
        value.dataType() instanceof org.apache.spark.sql.types.NumericType
            ? DataTypes.StringType
            : value.dataType();
    return JavaFunctions.call("numeric_order", new Key(meaning), type, List.of(value));
  }

  /** Rewrites one node, if it puts values in order. */
  Expression rewrite(Expression node) {
    List<Expression> children = new ArrayList<>(Trees.children(node));
    String name = node.nodeName();
    int ordered =
        switch (name) {
          case "SortOrder",
              "Max",
              "Min",
              "SortArray",
              "ArrayMax",
              "ArrayMin",
              "Greatest",
              "Least" ->
              0;
          case "MaxBy", "MinBy" -> 1;
          default -> -1;
        };
    if (ordered < 0) {
      return node;
    }
    boolean all = node instanceof Greatest || node instanceof Least;
    Meaning meaning = operands.meaning(all ? node : children.get(ordered));
    if (!meaning.hasDigits() || Casts.isFloating(children.get(ordered))) {
      return node;
    }
    Expression value = children.get(ordered);
    for (int i = ordered; i < (all ? children.size() : ordered + 1); i++) {
      children.set(i, key(children.get(i), meaning));
    }
    return switch (name) {
      case "Max" -> new MaxBy(value, children.get(0));
      case "Min" -> new MinBy(value, children.get(0));
      case "SortOrder", "MaxBy", "MinBy" -> Trees.withChildren(node, children);
      default ->
          JavaFunctions.call(
              "digits",
              new FromKey(meaning),
              node.dataType(),
              List.of(Trees.withChildren(node, children)));
    };
  }
}
