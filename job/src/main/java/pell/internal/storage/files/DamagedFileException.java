package pell.internal.storage.files;

import java.io.IOException;

/** The file system itself says that bytes of a file are corrupt or gone. */
public final class DamagedFileException extends IOException {
  private static final long serialVersionUID = 1L;

  DamagedFileException(String reason) {
    super(reason);
  }
}
