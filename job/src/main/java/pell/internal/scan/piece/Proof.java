package pell.internal.scan.piece;

import java.util.Locale;

/** Whether a search accounts for every A or tries only the likely ones. */
public enum Proof {
  EXHAUSTIVE,
  HEURISTIC;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
