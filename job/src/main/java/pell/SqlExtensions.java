package pell;

import org.apache.spark.sql.SparkSessionExtensions;
import pell.internal.spark.sql.SqlFunctions;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/**
 * Adds {@code pell_x}, {@code pell_y}, {@code pell_log10_x}, {@code pell_period} and {@code
 * pell_solve} to Spark SQL: set {@code spark.sql.extensions=pell.SqlExtensions}. This is the only
 * class of the API that needs Spark.
 */
public final class SqlExtensions extends AbstractFunction1<SparkSessionExtensions, BoxedUnit> {
  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    SqlFunctions.inject(extensions);
    return BoxedUnit.UNIT;
  }
}
