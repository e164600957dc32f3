package pell.internal.cli.output;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pell.internal.math.fraction.Work;

/** Prints a method's work as aligned tables and sentences. */
public final class ShownWork implements Work {
  private final PrintWriter out;
  private @Nullable TextTable table;

  public ShownWork(PrintWriter out) {
    this.out = out;
  }

  @Override
  public void table(String title, String... columns) {
    note(title);
    table = new TextTable(out, List.of(columns), Collections.nCopies(columns.length, true));
  }

  @Override
  public void row(Object... cells) {
    if (table != null) {
      table.add(Arrays.stream(cells).map(String::valueOf).toList());
    }
  }

  @Override
  public void note(String text) {
    if (table != null) {
      table.finish();
      table = null;
    }
    out.println(text);
  }
}
