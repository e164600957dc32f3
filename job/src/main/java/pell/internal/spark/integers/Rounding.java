package pell.internal.spark.integers;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.sql.catalyst.expressions.Add;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Divide;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.Pmod;
import org.apache.spark.sql.catalyst.expressions.Remainder;
import org.apache.spark.sql.catalyst.expressions.Sqrt;
import org.apache.spark.sql.catalyst.expressions.Subtract;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import pell.internal.math.arith.BadInputException;
import pell.internal.math.arith.Roots;
import pell.internal.spark.catalyst.JavaFunctions;
import pell.internal.spark.catalyst.JavaFunctions.Unary;
import pell.internal.spark.catalyst.Trees;

/**
 * Deals with arithmetic that Spark would do in doubles. It is done in integers where it can be.
 * Otherwise a whole number that a double cannot hold fails the query, unless the result is plainly
 * an approximation, as that of ln, sqrt, avg or a division is.
 */
final class Rounding {
  /** These hand a value on, or take its last digits. */
  private static final Set<String> EXACTING =
      Set.of(
          "Alias",
          "Remainder",
          "Pmod",
          "Coalesce",
          "If",
          "CaseWhen",
          "Greatest",
          "Least",
          "CreateArray",
          "CreateNamedStruct",
          "Sum",
          "Max",
          "Min",
          "SortOrder",
          "In",
          "InSubquery");

  /** Returns its argument, or fails if that may stand for several integers. */
  record Unrounded() implements Unary {
    @Override
    public @Nullable Object apply(Object value) {
      if (value instanceof Number n
          && Math.abs(n.doubleValue()) >= (n instanceof Float ? 0x1p24 : Constants.EXACT_DOUBLES)) {
        throw refusal(value);
      }
      return value;
    }
  }

  private record FloorSqrt() implements Unary, Provenance.Giving {
    @Override
    public @Nullable Object apply(Object n) {
      if (!(n instanceof Long value)) {
        return null;
      }
      return value > Roots.MAX_A
          ? BigInteger.valueOf(value).sqrt().longValue()
          : Roots.floorSqrt(Math.max(0, value)); // Spark's floor of NaN is 0
    }

    @Override
    public Meaning meaning() {
      return Meaning.INTEGER;
    }
  }

  private record Quotient(long divisor, RoundingMode mode) implements Unary, Provenance.Giving {
    @Override
    public @Nullable Object apply(Object n) {
      if (!(n instanceof Long value)) {
        return null;
      }
      return switch (mode) {
        case FLOOR -> Math.floorDiv(value, divisor);
        case CEILING -> Math.floorDiv(value, divisor) + (value % divisor == 0 ? 0 : 1);
        default -> value / divisor;
      };
    }

    @Override
    public Meaning meaning() {
      return Meaning.INTEGER;
    }
  }

  private final Operands operands;

  Rounding(Operands operands) {
    this.operands = operands;
  }

  static BadInputException refusal(Object value) {
    return new BadInputException(
        "an integer near "
            + value
            + " is too large to be exact in floating point; use integers and DIV, or say that it"
            + " may be rounded, with CAST(... AS DOUBLE)");
  }

  /** Rewrites one node, whose children have been rewritten. */
  Expression rewrite(Expression node) {
    List<Expression> children = Trees.children(node);
    String name = node.nodeName();
    if (Set.of("Add", "Subtract", "Remainder", "Pmod").contains(name) && Casts.isFloating(node)) {
      Optional<List<Expression>> integers = operands.integers(children);
      if (integers.isPresent()) {
        return Casts.to(
            node.dataType(), exactly(name, integers.get().get(0), integers.get().get(1)));
      }
      if (operands.mayBeRounded(node)) { // a difference may be small though its terms are not
        return node.mapChildren(this::guarded);
      }
    }
    if (name.equals("Floor") || name.equals("Ceil")) {
      return toInteger(node, name.equals("Floor") ? RoundingMode.FLOOR : RoundingMode.CEILING);
    }
    if (node instanceof Cast && Provenance.isIntegral(node.dataType())) {
      return toInteger(node, RoundingMode.DOWN);
    }
    return EXACTING.contains(name) ? node.mapChildren(this::guarded) : node;
  }

  private static Expression exactly(String operation, Expression left, Expression right) {
    return switch (operation) {
      case "Add" -> Trees.inAnsiMode(() -> new Add(left, right));
      case "Subtract" -> Trees.inAnsiMode(() -> new Subtract(left, right));
      case "Remainder" -> new Remainder(left, right);
      default -> new Pmod(left, right);
    };
  }

  private Expression toInteger(Expression node, RoundingMode mode) {
    Expression argument = Trees.children(node).get(0);
    List<Expression> terms =
        Casts.isFloating(argument) && operands.isOpen(argument)
            ? operands.integers(Trees.children(argument)).orElse(List.of())
            : List.of();
    JavaFunctions.Unary exact = null;
    if (!terms.isEmpty() && DataTypes.LongType.equals(terms.get(0).dataType())) {
      if (argument instanceof Sqrt && mode != RoundingMode.CEILING) {
        exact = new FloorSqrt();
      } else if (argument instanceof Divide
          && terms.get(1) instanceof Literal by
          && by.value() instanceof Long divisor
          && divisor > 0) {
        exact = new Quotient(divisor, mode);
      }
    }
    if (exact == null) {
      return node.mapChildren(this::guardedThroughout);
    }
    Expression value =
        JavaFunctions.call(
            "exact_" + argument.prettyName(), exact, DataTypes.LongType, terms.subList(0, 1));
    return node instanceof Cast
        ? Trees.withChildren(node, value)
        : Casts.to(node.dataType(), value);
  }

  /** Makes an operand fail if it is a whole number that has been rounded. */
  Expression guarded(Expression node) {
    return operands.mayBeRounded(node) && JavaFunctions.called(node, Unrounded.class).isEmpty()
        ? JavaFunctions.call("unrounded", new Unrounded(), node.dataType(), List.of(node))
        : node;
  }

  /** Also guards a dividend or a radicand, for a result whose last digit counts. */
  Expression guardedThroughout(Expression node) {
    if ((node instanceof Divide || node instanceof Sqrt) && operands.isOpen(node)) {
      List<Expression> children = new ArrayList<>(Trees.children(node));
      children.set(0, guardedThroughout(children.get(0)));
      return Trees.withChildren(node, children);
    }
    return guarded(node);
  }
}
