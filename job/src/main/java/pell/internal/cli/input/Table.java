package pell.internal.cli.input;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The first rows of a list, as one separator would cut them. */
record Table(List<List<String>> rows) {
  /** More columns than this are no table of A, and are not searched. */
  private static final int MAX_COLUMNS = 1000;

  static Table of(List<String> texts, Separator separator) {
    return new Table(
        texts.stream()
            .map(text -> separator.cells(separator.isMarked() ? text : Cells.content(text)))
            .toList());
  }

  int width() {
    return rows.stream().mapToInt(List::size).max().orElse(0);
  }

  boolean mostly(Predicate<List<String>> test) {
    return 2 * rows.stream().filter(test).count() > rows.size();
  }

  boolean hasMostly(int width) {
    return mostly(row -> row.size() == width);
  }

  boolean holdsValues(int column) {
    return mostly(row -> column < row.size() && Cells.isOneValue(row.get(column)));
  }

  /** The columns in which any row has a number. */
  List<Integer> numericColumns() {
    return IntStream.range(0, Math.min(MAX_COLUMNS, width()))
        .filter(i -> rows.stream().anyMatch(r -> i < r.size() && Cells.looksNumeric(r.get(i))))
        .boxed()
        .toList();
  }

  private long[] indices(int column) {
    return rows.stream()
        .filter(row -> row.size() > Math.max(1, column))
        .map(row -> Cells.bare(row.get(column)))
        .filter(cell -> cell.matches("-?\\d{1,18}"))
        .mapToLong(Long::parseLong)
        .toArray();
  }

  private static long rises(long[] indices) {
    return IntStream.range(1, indices.length).filter(i -> indices[i] == indices[i - 1] + 1).count();
  }

  /** Each row has the number after the last one's. A lone row must have 0 or 1. */
  boolean isNumbered(int column) {
    long[] indices = indices(column);
    return indices.length == 1
        ? indices[0] == 0 || indices[0] == 1
        : rises(indices) == indices.length - 1;
  }

  boolean isNumberedFromOne(int column) {
    return isNumbered(column) && Math.abs(indices(column)[0]) <= 1;
  }

  /** At least half the rows follow on, as in a b-file with gaps. */
  boolean isMostlyNumbered(int column) {
    long[] indices = indices(column);
    return rises(indices) > 0 && 2 * rises(indices) >= indices.length - 1;
  }
}
