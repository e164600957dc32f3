/**
 * Shanks's infrastructure: ideals, baby steps and giant steps, one A at a time, and the search for
 * a unit that the vector lanes share.
 *
 * <p>Start at {@link Infrastructure} and {@link UnitSearch}; callers use {@link Sizes}. It must not
 * depend on vectors.
 */
package pell.internal.math.infrastructure;
