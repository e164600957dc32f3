package pell.internal.cli.input;

import java.util.function.Consumer;
import pell.internal.math.arith.Numerals;

/** Says, once, that commas were read as thousands, where they could have parted a list. */
public final class Thousands {
  private final Consumer<String> notes;
  private boolean said;

  public Thousands(Consumer<String> notes) {
    this.notes = notes;
  }

  /** Returns the numeral as it is. */
  String noticed(String numeral) {
    if (!said && numeral.contains(",") && Cells.isOneValue(numeral)) {
      said = true;
      notes.accept(
          "Note: commas are read as thousands, so '"
              + Numerals.brief(numeral)
              + "' is "
              + Numerals.brief(numeral.replace(",", ""))
              + ". For several A, put a space after each comma, or the list in brackets.");
    }
    return numeral;
  }
}
