/**
 * The size of a solution, its proven error, and the high precision that settles close calls.
 *
 * <p>Start at {@link ComparableSize}. It must not depend on any other package.
 */
package pell.internal.math.size;
