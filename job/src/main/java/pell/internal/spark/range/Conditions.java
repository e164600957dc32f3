package pell.internal.spark.range;

import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.function.LongToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.util.V2ExpressionBuilder;
import org.apache.spark.sql.connector.expressions.Cast;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.connector.expressions.GeneralScalarExpression;
import org.apache.spark.sql.connector.expressions.Literal;
import org.apache.spark.sql.connector.expressions.NamedReference;
import pell.internal.math.arith.AClass;
import pell.internal.scan.range.Column;
import pell.internal.scan.range.Condition;
import scala.Option;

/**
 * Translates a predicate of Spark into a {@link Condition} that is true for exactly the same rows,
 * or declines. None that it takes is ever null, so negation is safe.
 */
public final class Conditions {
  private static final Map<String, String> MIRRORED =
      Map.of("=", "=", "<=>", "=", "<>", "<>", "<", ">", "<=", ">=", ">", "<", ">=", "<=");

  private Conditions() {}

  /** Splits a predicate, as the analyzer has it, at each AND. */
  public static List<org.apache.spark.sql.catalyst.expressions.Expression> conjuncts(
      org.apache.spark.sql.catalyst.expressions.Expression term) {
    return term instanceof And both
        ? Stream.of(both.left(), both.right()).flatMap(side -> conjuncts(side).stream()).toList()
        : List.of(term);
  }

  /** Translates a predicate as the analyzer has it. */
  public static Optional<Condition> ofCatalyst(
      org.apache.spark.sql.catalyst.expressions.Expression term) {
    Option<Expression> predicate = new V2ExpressionBuilder(term, true).build();
    return predicate.isEmpty() ? Optional.empty() : of(predicate.get());
  }

  static Optional<Condition> of(Expression expression) {
    if (is(expression, Column.SQUAREFREE)) {
      return Optional.of(new Condition.Squarefree(true));
    }
    if (!(expression instanceof GeneralScalarExpression call)) {
      return Optional.empty();
    }
    List<Expression> terms = List.of(call.children());
    return switch (call.name()) {
      case "AND" -> each(terms, Conditions::of).map(Condition::all);
      case "OR" -> each(terms, Conditions::of).map(Condition.Any::new);
      case "NOT" -> of(terms.get(0)).map(Condition::negate);
      case "BOOLEAN_EXPRESSION" -> of(terms.get(0));
      case "IS_NOT_NULL" -> isPresent(terms.get(0));
      case "IS_NULL" -> isPresent(terms.get(0)).map(Condition::negate);
      case "IN" ->
          each(terms.subList(1, terms.size()), value -> compare(terms.get(0), "=", value))
              .map(Condition.Any::new);
      case "STARTS_WITH" -> compare(terms.get(0), call.name(), terms.get(1));
      default ->
          MIRRORED.containsKey(call.name())
              ? compare(terms.get(0), call.name().replace("<=>", "="), terms.get(1))
                  .or(
                      () ->
                          compare(
                              terms.get(1), MIRRORED.getOrDefault(call.name(), ""), terms.get(0)))
              : Optional.empty();
    };
  }

  private static Optional<List<Condition>> each(
      List<Expression> terms, Function<Expression, Optional<Condition>> translation) {
    List<Condition> parts = new ArrayList<>();
    terms.forEach(term -> translation.apply(term).ifPresent(parts::add));
    return parts.size() == terms.size() ? Optional.of(parts) : Optional.empty();
  }

  static boolean is(Expression expression, Column column) {
    return expression instanceof NamedReference name
        && String.join(".", name.fieldNames()).equalsIgnoreCase(column.label());
  }

  private static Optional<Condition> isPresent(Expression term) {
    return is(term, Column.UNIT_POWER) || is(term, Column.UNIT_V_MOD_A)
        ? Optional.of(new Condition.Squarefree(true))
        : Optional.empty();
  }

  private static Optional<Condition> compare(Expression term, String relation, Expression other) {
    if (!(other instanceof Literal<?> literal) || literal.value() == null) {
      return Optional.empty();
    }
    if (relation.equals("<>")) {
      return compare(term, "=", other).map(Condition::negate);
    }
    Object value = literal.value();
    if (is(term, Column.SQUAREFREE) && BooleanType.equals(literal.dataType())) {
      return relation.equals("=")
          ? Optional.of(new Condition.Squarefree((Boolean) value))
          : Optional.empty();
    }
    if (is(term, Column.A_CLASS) && StringType.equals(literal.dataType())) {
      return ofClass(relation, value.toString());
    }
    if (value instanceof Long n && LongType.equals(literal.dataType())) {
      return ofNumber(term, relation, a -> Long.compare(a, n));
    }
    // a < 1e9 rounds a to a double. Spark puts NaN above all else, and −0 at 0.
    if (value instanceof Double d
        && term instanceof Cast cast
        && DoubleType.equals(cast.dataType())) {
      return ofNumber(cast.expression(), relation, a -> Double.compare((double) a, d + 0.0));
    }
    return Optional.empty();
  }

  private static Optional<Condition> ofClass(String relation, String text) {
    boolean whole = relation.equals("=");
    return whole || relation.equals("STARTS_WITH")
        ? Optional.of(
            new Condition.OfClass(
                Arrays.stream(AClass.values())
                    .filter(c -> whole ? c.label().equals(text) : c.label().startsWith(text))
                    .collect(Collectors.toSet())))
        : Optional.empty();
  }

  /** {@code order} compares a value of the term with the literal, and never falls as it rises. */
  private static Optional<Condition> ofNumber(
      Expression term, String relation, LongToIntFunction order) {
    long equal = first(n -> order.applyAsInt(n) >= 0);
    long above = first(n -> order.applyAsInt(n) > 0);
    return modulusOf(term)
        .map(
            m ->
                switch (relation) {
                  case "=" -> Condition.between(m, equal, above - 1);
                  case "<" -> Condition.between(m, 0, equal - 1);
                  case "<=" -> Condition.between(m, 0, above - 1);
                  case ">" -> Condition.between(m, above, m);
                  case ">=" -> Condition.between(m, equal, m);
                  default -> null;
                });
  }

  /** Returns the first n ≥ 0 that passes, or one above every A. */
  private static long first(LongPredicate passes) {
    long failing = -1;
    for (long gap = Condition.WHOLE / 2; gap > 0; gap /= 2) {
      failing += passes.test(failing + gap) ? 0 : gap;
    }
    return failing + 1;
  }

  /** A is positive, so the sign of a divisor does not matter. */
  private static Optional<Long> modulusOf(Expression term) {
    if (is(term, Column.A)) {
      return Optional.of(Condition.WHOLE);
    }
    return term instanceof GeneralScalarExpression call
            && call.name().equals("%")
            && is(call.children()[0], Column.A)
            && call.children()[1] instanceof Literal<?> divisor
            && LongType.equals(divisor.dataType())
            && divisor.value() instanceof Long m
            && m != 0
            && m > -Condition.WHOLE
            && m < Condition.WHOLE
        ? Optional.of(Math.abs(m))
        : Optional.empty();
  }
}
