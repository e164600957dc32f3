/**
 * Baby steps and giant steps for many A at once, one in each vector lane.
 *
 * <p>Start at {@link Units}. The lanes only multiply and look up: {@code UnitSearch} tells them
 * what.
 */
package pell.internal.math.lanes;
