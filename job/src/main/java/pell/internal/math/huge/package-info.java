/**
 * Answers with millions of digits, and the limit on digits.
 *
 * <p>Start at {@link HugeSolver}. It must not depend on anything outside math.
 */
package pell.internal.math.huge;
