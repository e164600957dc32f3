/**
 * The list of committed pieces.
 *
 * <p>Start at {@link Journal}. It must not depend on run.json or the lock.
 */
package pell.internal.storage.journal;
