/**
 * Shanks's infrastructure: ideals, baby steps and giant steps, scalar and in vector lanes.
 *
 * <p>Start at {@link Infrastructure}; callers use {@link Sizes}. It must not depend on Euler
 * products or any other guess.
 */
package pell.internal.math.infrastructure;
