/**
 * Choosing how Spark starts, and running spark-submit and loopback clusters.
 *
 * <p>Start at {@link SparkOptions}. It must not depend on any command or job.
 */
package pell.internal.cli.launch;
