package pell.internal.spark.range;

import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.Remainder;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;
import pell.internal.spark.catalyst.Trees;

/**
 * Spark hands {@code a % m} to a source only in ANSI mode, which is off by default in Spark 3.5.
 * The modes differ only for m = 0, so a filter on our table gets the ANSI remainder for any other
 * m.
 */
final class RemainderRule extends Rule<LogicalPlan> {
  @Override
  public LogicalPlan apply(LogicalPlan plan) {
    return plan.transformDown(
        Trees.everywhere(
            node ->
                node instanceof Filter filter
                        && filter.child() instanceof DataSourceV2Relation relation
                        && relation.table() instanceof PellSource.RangeTable
                    ? new Filter(
                        filter.condition().transformUp(Trees.everywhere(RemainderRule::ansi)),
                        filter.child())
                    : node));
  }

  private static Expression ansi(Expression expression) {
    if (expression instanceof Remainder remainder
        && remainder.right() instanceof Literal divisor
        && divisor.value() instanceof Long m
        && m != 0) {
      return Trees.inAnsiMode(() -> new Remainder(remainder.left(), divisor));
    }
    return expression;
  }
}
