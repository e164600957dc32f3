/**
 * Joining the maxima of pieces, their rows, and the paper's observations on them.
 *
 * <p>Start at {@link RecordHolders}. It must not depend on any way of scanning.
 */
package pell.internal.scan.maxima;
