/**
 * The views, the functions and the queries of Spark SQL.
 *
 * <p>Start at {@link Query}. It must not depend on any job.
 */
package pell.internal.spark.sql;
