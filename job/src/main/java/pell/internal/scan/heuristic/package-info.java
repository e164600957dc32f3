/**
 * The residue sieve, which finds likely records without proof, and its model.
 *
 * <p>Start at {@link HeuristicScan}. It must not depend on the planner.
 */
package pell.internal.scan.heuristic;
