/**
 * The figures of a scaling benchmark, their model and their plot.
 *
 * <p>Start at {@link ScalingReport}. It must not depend on Spark.
 */
package pell.internal.cli.bench;
