/**
 * Scanning a range of A on one thread.
 *
 * <p>Start at {@link Scan}, which picks the way. It must not depend on storage, Spark or the
 * command line.
 */
package pell.internal.scan;
