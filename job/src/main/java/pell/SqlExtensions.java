package pell;

import org.apache.spark.sql.SparkSessionExtensions;
import pell.internal.spark.integers.ExactIntegers;
import pell.internal.spark.range.RangeFunction;
import pell.internal.spark.sql.FilePruning;
import pell.internal.spark.sql.SqlFunctions;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/**
 * Adds the table {@code pell_range} and the other {@code pell_} functions to Spark SQL: set {@code
 * spark.sql.extensions=pell.SqlExtensions}. This is the only class of the API that needs Spark.
 */
public final class SqlExtensions extends AbstractFunction1<SparkSessionExtensions, BoxedUnit> {
  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    SqlFunctions.inject(extensions);
    RangeFunction.inject(extensions);
    extensions.injectPostHocResolutionRule(session -> new ExactIntegers());
    extensions.injectPreCBORule(session -> new FilePruning());
    return BoxedUnit.UNIT;
  }
}
