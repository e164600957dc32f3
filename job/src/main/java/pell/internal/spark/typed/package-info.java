/**
 * Turns SQL as mathematicians type it into SQL that means the same to Spark.
 *
 * <p>Start at {@link TypedSql}. It works on text alone, and needs no session.
 */
package pell.internal.spark.typed;
