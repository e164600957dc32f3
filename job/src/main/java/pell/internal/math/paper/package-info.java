/**
 * Arteha's methods and families, as docs/corrections.md repairs them.
 *
 * <p>Start at {@link CaseSolver}. It must not depend on sizes, or the general solver.
 */
package pell.internal.math.paper;
