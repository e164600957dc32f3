package pell.internal.spark.range;

import java.math.BigDecimal;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import pell.internal.math.arith.BadInputException;
import pell.internal.math.arith.Numerals;
import scala.Function1;
import scala.Tuple3;
import scala.collection.Seq;

/** The table function {@code pell_range(from, to)}. */
public final class RangeFunction {
  private static final String NAME = "pell_range";

  /** A decimal of this many digits is the shortest that gives its double. */
  private static final int SURE_DIGITS = 15;

  private RangeFunction() {}

  /** The arguments come as an Object, since the class of a Seq differs between Spark 3.5 and 4. */
  @SuppressWarnings({"rawtypes", "unchecked"})
  public static void inject(SparkSessionExtensions extensions) {
    Function1<Object, LogicalPlan> builder = arguments -> plan((Seq<Expression>) arguments);
    extensions.injectTableFunction(
        new Tuple3(
            new FunctionIdentifier(NAME),
            new ExpressionInfo(RangeFunction.class.getName(), NAME),
            builder));
    extensions.injectOptimizerRule(session -> new RemainderRule());
  }

  private static LogicalPlan plan(Seq<Expression> arguments) {
    if (arguments.length() != 2) {
      throw new BadInputException("pell_range takes the first and the last A: pell_range(2, 1e6)");
    }
    return SparkSession.active()
        .read()
        .format(PellSource.class.getName())
        .option("from", text(arguments.apply(0)))
        .option("to", text(arguments.apply(1)))
        .load()
        .queryExecution()
        .analyzed();
  }

  /** 1e18 is taken as written, but 1e18 − 11 has been rounded before it gets here. */
  private static String text(Expression argument) {
    boolean constant =
        argument.foldable()
            && (argument.dataType() instanceof NumericType
                || argument.dataType() instanceof StringType);
    Object value = constant ? argument.eval(null) : null;
    if (value == null) {
      throw new BadInputException("pell_range takes constant integers, not " + argument.sql());
    }
    if (argument instanceof Literal && value instanceof Double d && Double.isFinite(d)) {
      BigDecimal exact = new BigDecimal(d);
      if (exact.stripTrailingZeros().precision() <= SURE_DIGITS) {
        return exact.toPlainString();
      }
    }
    return Numerals.ofValue(value instanceof Decimal decimal ? decimal.toJavaBigDecimal() : value)
        .toString();
  }
}
