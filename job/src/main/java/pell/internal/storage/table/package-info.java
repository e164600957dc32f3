/**
 * The Parquet tables: their columns, their file names, writing and reading.
 *
 * <p>Start at {@link Layout}. It must not depend on the journal.
 */
package pell.internal.storage.table;
