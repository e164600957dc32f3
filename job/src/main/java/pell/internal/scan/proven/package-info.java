/**
 * All that the word "proven" rests on beyond exact arithmetic: the bounds, the witnesses and the
 * pruned scan.
 *
 * <p>Read docs/proofs.md, and then start at {@link ProvenScan}; the bounds begin at {@link
 * RegulatorBounds}. It must not depend on the heuristic sieve.
 */
package pell.internal.scan.proven;
