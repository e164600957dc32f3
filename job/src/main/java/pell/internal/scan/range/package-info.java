/**
 * Columns for the A of a range that meet a condition, each by the cheapest method that gives it.
 *
 * <p>Start at {@link RangeScan}. It must not depend on any pruned scan.
 */
package pell.internal.scan.range;
