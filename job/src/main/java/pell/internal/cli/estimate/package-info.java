/**
 * The cost of a search, from timed samples of the real scan.
 *
 * <p>Start at {@link Estimate}. It must not depend on Spark.
 */
package pell.internal.cli.estimate;
