/**
 * y² − A·x² = N for any right side.
 *
 * <p>Start at {@link GeneralSolver}. It must not depend on sizes.
 */
package pell.internal.math.general;
