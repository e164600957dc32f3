/**
 * A folder on any file system, which tells absent, damaged and unreadable files apart.
 *
 * <p>Start at {@link RunFolder}. It must not depend on anything that knows what a run holds.
 */
package pell.internal.storage.files;
