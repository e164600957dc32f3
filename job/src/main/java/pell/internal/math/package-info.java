/**
 * The mathematics of one equation. It knows nothing of ranges, files or Spark.
 *
 * <p>Start at {@code paper} for exact solutions, and at {@code infrastructure} for sizes. It must
 * not depend on any other layer.
 */
package pell.internal.math;
