/**
 * The continued fraction of √A in exact integers, and the textbook solver. {@link Rule} is here
 * because the expansion tests it at every step.
 *
 * <p>Start at {@link Expansion}. It must not depend on the paper's methods.
 */
package pell.internal.math.fraction;
