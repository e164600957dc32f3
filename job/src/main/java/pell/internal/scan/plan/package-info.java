/**
 * Cutting a range into pieces of equal modelled cost. No row depends on it.
 *
 * <p>Start at {@link Planner}. It must not depend on the heuristic sieve.
 */
package pell.internal.scan.plan;
