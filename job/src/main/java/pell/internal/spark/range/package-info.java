/**
 * The table {@code pell_range}, as a data source of Spark.
 *
 * <p>Start at {@link PellSource}. It must not depend on storage or on any job.
 */
package pell.internal.spark.range;
