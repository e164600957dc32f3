package pell.internal.cli.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Prints rows in aligned columns. The first rows set the widths, and the rest stream through. */
public final class TextTable {
  private static final int SAMPLE_ROWS = 1000;

  /** A longer value is printed whole, but does not widen its column. */
  private static final int MAX_WIDTH = 60;

  private final PrintWriter out;
  private final List<Boolean> rightAligned;
  private final int[] widths;
  private final List<List<String>> held = new ArrayList<>();
  private boolean streaming;

  public TextTable(PrintWriter out, List<String> names, List<Boolean> rightAligned) {
    this.out = out;
    this.rightAligned = rightAligned;
    widths = new int[names.size()];
    add(names);
  }

  public void add(List<String> row) {
    if (streaming) {
      print(row);
      return;
    }
    held.add(row);
    for (int i = 0; i < widths.length; i++) {
      widths[i] = Math.max(widths[i], Math.min(MAX_WIDTH, row.get(i).length()));
    }
    if (held.size() > SAMPLE_ROWS) {
      finish();
    }
  }

  /** Prints the rows held back so far. */
  public void finish() {
    if (!streaming) {
      streaming = true;
      held.add(1, Arrays.stream(widths).mapToObj("-"::repeat).toList());
      held.forEach(this::print);
      held.clear();
    }
  }

  private void print(List<String> row) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < widths.length; i++) {
      String pad = " ".repeat(Math.max(0, widths[i] - row.get(i).length()));
      line.append(rightAligned.get(i) ? pad + row.get(i) : row.get(i) + pad).append("  ");
    }
    out.println(line.toString().stripTrailing());
  }
}
