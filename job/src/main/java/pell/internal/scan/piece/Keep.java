package pell.internal.scan.piece;

import java.util.Locale;

/** Which tables a search stores. Each level includes those below it. */
public enum Keep {
  ALL,
  MAXIMA,
  RECORDS;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
