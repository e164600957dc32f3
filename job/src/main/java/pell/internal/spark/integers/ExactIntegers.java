package pell.internal.spark.integers;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.sql.catalyst.expressions.Add;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Multiply;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.Subtract;
import org.apache.spark.sql.catalyst.expressions.aggregate.Sum;
import org.apache.spark.sql.catalyst.plans.logical.Aggregate;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.internal.SQLConf;
import pell.internal.spark.catalyst.JavaFunctions;
import pell.internal.spark.catalyst.Trees;

/**
 * The rule that runs once a query is resolved. It changes no column's name or type, and it changes
 * only expressions that depend on a value of ours.
 */
public final class ExactIntegers extends Rule<LogicalPlan> {
  /** A function that takes integers, in any type. */
  public interface TakingIntegers {}

  @Override
  public LogicalPlan apply(LogicalPlan plan) {
    if (!plan.resolved()) { // Spark is about to say why
      return plan;
    }
    Provenance provenance = new Provenance(plan);
    return provenance.isEmpty()
        ? plan
        : plan.transformUpWithSubqueries(Trees.everywhere(node -> rewrite(node, provenance)));
  }

  private static LogicalPlan rewrite(LogicalPlan node, Provenance provenance) {
    Rewriter plain = new Rewriter(provenance, Map.of());
    if (!(node instanceof Aggregate)) {
      return node.mapExpressions(plain::rewrite);
    }
    Map<Expression, Expression> keys = new LinkedHashMap<>();
    for (Expression key : Trees.list(node, "groupingExpressions", Expression.class)) {
      keys.put(key, plain.rounding.guarded(plain.rewrite(key)));
    }
    return node.mapExpressions(new Rewriter(provenance, keys)::rewrite);
  }

  private static final class Rewriter {
    private final Provenance provenance;

    /** What each key of a GROUP BY becomes, wherever it stands. */
    private final Map<Expression, Expression> keys;

    private final Operands operands;
    private final Rounding rounding;
    private final Comparisons comparisons;
    private final DigitOrder digitOrder;

    Rewriter(Provenance provenance, Map<Expression, Expression> keys) {
      this.provenance = provenance;
      this.keys = keys;
      operands = new Operands(provenance, List.copyOf(keys.values()));
      rounding = new Rounding(operands);
      comparisons = new Comparisons(operands, rounding);
      digitOrder = new DigitOrder(operands);
    }

    Expression rewrite(Expression original) {
      for (Map.Entry<Expression, Expression> key : keys.entrySet()) {
        if (!(original instanceof NamedExpression) && original.semanticEquals(key.getKey())) {
          return key.getValue();
        }
      }
      Expression node = original.mapChildren(this::rewrite);
      if (JavaFunctions.called(node, TakingIntegers.class).isPresent()) {
        return node.mapChildren(this::argument);
      }
      Labels.check(node, operands);
      node = digitOrder.rewrite(rounding.rewrite(comparisons.rewrite(node)));
      return SQLConf.get().ansiEnabled() ? node : withoutWrapping(node);
    }

    private Expression argument(Expression given) {
      Constants.refuseXor(given);
      Constants.refuseAmbiguous(given);
      return Constants.whole(given)
          .<Expression>map(n -> Constants.literal(n.toString()))
          .orElse(
              operands.isOurInteger(given)
                  ? operands.bare(given)
                  : rounding.guardedThroughout(given));
    }

    /** Outside ANSI mode, which is off in Spark 3.5, an overflow wraps around or gives null. */
    private Expression withoutWrapping(Expression node) {
      List<Expression> terms = Trees.children(node);
      Supplier<Expression> making =
          switch (node.nodeName()) {
            case "Add" -> () -> new Add(terms.get(0), terms.get(1));
            case "Subtract" -> () -> new Subtract(terms.get(0), terms.get(1));
            case "Multiply" -> () -> new Multiply(terms.get(0), terms.get(1));
            case "Sum" -> () -> new Sum(terms.get(0));
            case "Cast" ->
                () -> new Cast(terms.get(0), node.dataType(), ((Cast) node).timeZoneId());
            default -> null;
          };
      // One that differs from what the settings would make is a try_add or the like.
      if (making == null
          || !Provenance.isIntegral(node.dataType())
          || terms.stream().noneMatch(term -> provenance.of(term).hasNumber())
          || !making.get().equals(node)) {
        return node;
      }
      Expression strict = Trees.inAnsiMode(making);
      strict.copyTagsFrom(node);
      return strict;
    }
  }
}
