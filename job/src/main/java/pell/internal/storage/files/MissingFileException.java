package pell.internal.storage.files;

import java.io.IOException;

/** A file that was needed is absent. Unlike Hadoop's FileNotFoundException, it means only that. */
public final class MissingFileException extends IOException {
  private static final long serialVersionUID = 1L;

  public MissingFileException(Object path) {
    super(path + " is missing");
  }
}
