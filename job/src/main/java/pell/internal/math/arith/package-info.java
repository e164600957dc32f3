/**
 * Roots, primes, Legendre symbols, factoring and the reading of numbers.
 *
 * <p>Start at {@link Roots}. It must not depend on any other package.
 */
package pell.internal.math.arith;
