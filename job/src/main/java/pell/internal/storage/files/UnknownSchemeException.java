package pell.internal.storage.files;

import pell.internal.math.arith.BadInputException;

/** This JVM has no connector for a URI. Another Spark installation may have one. */
public final class UnknownSchemeException extends BadInputException {
  private static final long serialVersionUID = 1L;

  UnknownSchemeException(String message) {
    super(message);
  }
}
