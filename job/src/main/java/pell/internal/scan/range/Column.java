package pell.internal.scan.range;

import java.util.Locale;

/** What a scan can say about each A, as docs/queries.md lists it. */
public enum Column {
  A,
  LOG10_X,
  X_DIGITS,
  NEGATIVE_PELL,
  A_CLASS,
  PERIOD,
  FORM,
  SQUAREFREE,
  X_MOD_A,
  UNIT_POWER,
  UNIT_V_MOD_A;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Tells whether the column is null exactly where A is not squarefree. */
  public boolean isOfTheField() {
    return this == UNIT_POWER || this == UNIT_V_MOD_A;
  }
}
