/**
 * A run on a file system, as docs/storage.md describes it.
 *
 * <p>Start at {@code run}. It must not depend on Spark or the command line.
 */
package pell.internal.storage;
