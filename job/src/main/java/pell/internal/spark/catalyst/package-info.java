/**
 * Lets Java work on the trees of Catalyst, Spark's analyzer, in the same way on Spark 3.5 and 4.
 *
 * <p>Start at {@link Trees}. It must not depend on any other package of ours.
 */
package pell.internal.spark.catalyst;
