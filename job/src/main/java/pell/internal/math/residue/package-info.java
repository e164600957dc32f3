/**
 * Units modulo a number, without their digits.
 *
 * <p>Start at {@link PrincipalForm}. It takes a size from its caller, and must not depend on the
 * infrastructure or the walk that found it.
 */
package pell.internal.math.residue;
