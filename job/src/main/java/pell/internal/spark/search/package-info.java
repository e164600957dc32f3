/**
 * The search job and its tasks.
 *
 * <p>Start at {@link SearchJob}. It must not depend on Spark SQL or another job.
 */
package pell.internal.spark.search;
