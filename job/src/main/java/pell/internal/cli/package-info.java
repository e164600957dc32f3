/**
 * The commands.
 *
 * <p>Start at {@link PellCommand}. It must not depend on the API in {@code pell}.
 */
package pell.internal.cli;
