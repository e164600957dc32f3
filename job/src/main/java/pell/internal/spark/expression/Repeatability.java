package pell.internal.spark.expression;

import java.util.regex.Pattern;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Nondeterministic;
import org.apache.spark.sql.types.DatetimeType;
import pell.internal.math.arith.BadInputException;

/** Refuses the parts of an expression whose value depends on anything but A. */
final class Repeatability {
  /** Spark calls these deterministic, since they are so within one query. */
  private static final Pattern OF_THE_SURROUNDINGS =
      Pattern.compile("current_\\w+|\\w*user|version|aes_encrypt");

  private Repeatability() {}

  /** Checks one node of a resolved expression, and returns it. */
  static Expression check(Expression node) {
    if (node.dataType() instanceof DatetimeType) { // even a literal can be 'now' or 'today'
      throw new BadInputException(
          "dates and times are refused, since the tables must not depend on the clock");
    }
    if (node instanceof Nondeterministic
        || OF_THE_SURROUNDINGS.matcher(node.prettyName()).matches()) {
      throw new BadInputException(
          node.prettyName()
              + "() is refused, since the tables must depend on A alone; for a sample, use hash(a)");
    }

    return node;
  }
}
