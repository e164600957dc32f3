/**
 * Writing tables, JSON, summaries and progress.
 *
 * <p>Start at {@link Summary}. It must not depend on any command.
 */
package pell.internal.cli.output;
