/**
 * Guesses at L(A) from short Euler products. They steer searches and decide nothing.
 *
 * <p>Start at {@link EulerProduct}. It must not depend on anything but arith.
 */
package pell.internal.math.euler;
