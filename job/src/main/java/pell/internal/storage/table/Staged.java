package pell.internal.storage.table;

import java.io.Serializable;

/** A file that a task wrote under a name of its own, for the driver to move into its table. */
public record Staged(String temporaryName, StoredFile file) implements Serializable {}
