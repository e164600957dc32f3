/**
 * A run as a whole: its settings, summary and lock, resuming, repair and the commit.
 *
 * <p>Start at {@link RunWriter}. It must not depend on Spark.
 */
package pell.internal.storage.run;
