/**
 * Reading the numbers and lists that users give.
 *
 * <p>Start at {@link Arguments} for options, and {@link InputList} for files. It must not depend on
 * storage, Spark or any command.
 */
package pell.internal.cli.input;
