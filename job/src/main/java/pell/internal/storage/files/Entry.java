package pell.internal.storage.files;

/** A file or a folder that exists. */
public record Entry(boolean isFolder, long bytes) {}
