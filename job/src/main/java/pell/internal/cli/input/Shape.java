package pell.internal.cli.input;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pell.internal.math.arith.BadInputException;
import pell.internal.math.arith.Numerals;

/** How each row of a list is read. It is decided once, by {@link Sniffer}. */
sealed interface Shape {
  /** The text of one A or range, and of its right side if the list gives one. */
  record Entry(String a, @Nullable String n) {}

  /** Throws BadInputException if the row does not fit. */
  List<Entry> entries(String row);

  /** Tells whether the next line belongs to this row. */
  default boolean continues(String row) {
    return false;
  }

  /** In words that follow "read as". */
  String description();

  /** Nothing but an A on each line, perhaps between bars. */
  record Single() implements Shape {
    @Override
    public List<Entry> entries(String row) {
      return List.of(new Entry(row.startsWith("|") ? row.replace('|', ' ') : row, null));
    }

    @Override
    public String description() {
      return "one A a line";
    }
  }

  /** Every cell is an A. */
  record Sequence(Separator separator) implements Shape {
    @Override
    public List<Entry> entries(String row) {
      return separator.split(Cells.inBrackets(row)).stream()
          .filter(cell -> !cell.isEmpty())
          .map(cell -> new Entry(cell, null))
          .toList();
    }

    @Override
    public String description() {
      return "a sequence of A between " + separator;
    }
  }

  /** A table, whose columns count from 0. */
  record Columns(Separator separator, int width, int ofA, @Nullable Integer ofN, String description)
      implements Shape {
    @Override
    public List<Entry> entries(String row) {
      List<String> cells = separator.split(row);
      if (cells.size() > width || Cells.opensBracket(Cells.trim(row))) {
        cells = separator.split(Cells.inBrackets(row));
      }
      if (cells.size() > width || (cells.size() < width && !separator.isMarked())) {
        throw new BadInputException(
            "'" + Numerals.brief(row) + "' does not have the " + width + " columns of this list");
      }
      return List.of(new Entry(cell(cells, ofA), ofN == null ? null : cell(cells, ofN)));
    }

    private static String cell(List<String> cells, int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    @Override
    public boolean continues(String row) {
      return separator.leavesOpen(row);
    }
  }
}
