package pell.internal.cli.output;

import java.io.PrintWriter;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pell.internal.math.arith.BadInputException;
import pell.internal.math.arith.Numerals;
import pell.internal.spark.sql.Query;

/** The ways to print a query's result. Each streams its rows. */
public enum ResultFormat {
  TABLE,
  CSV,
  JSON,
  /** An OEIS b-file: "n a(n)" on each line, n rising by 1. */
  BFILE;

  private static final Pattern INTEGER = Pattern.compile("-?\\d+");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",\r\n]|^$");
  private static final int ROWS_BETWEEN_FLUSHES = 4096;

  public void print(Query query, PrintWriter out) {
    List<String> names = query.headings().stream().map(Query.Heading::name).toList();
    switch (this) {
      case TABLE -> {
        Iterator<List<String>> rows = query.rows();
        TextTable table =
            new TextTable(
                out, names, query.headings().stream().map(Query.Heading::numeric).toList());
        drain(
            rows,
            out,
            row -> table.add(row.stream().map(v -> Objects.toString(v, "NULL")).toList()));
        table.finish();
      }
      case CSV -> {
        Iterator<List<String>> rows = query.rows();
        out.println(csv(names));
        drain(rows, out, row -> out.println(csv(row)));
      }
      case JSON -> drain(query.jsonRows(), out, out::println);
      case BFILE -> {
        if (names.size() != 1 && names.size() != 2) {
          throw new BadInputException(
              "a b-file needs one column (the terms) or two (n and the terms), not "
                  + names.size());
        }
        drain(query.rows(), out, new BFile(out));
      }
    }
  }

  /** Stops early if nobody reads the output any more, as after {@code | head}. */
  private static <T> void drain(Iterator<T> rows, PrintWriter out, Consumer<T> printer) {
    for (long n = 1; rows.hasNext() && !(n % ROWS_BETWEEN_FLUSHES == 0 && out.checkError()); n++) {
      printer.accept(rows.next());
    }
  }

  /** One line of RFC 4180. Null is an empty field, and the empty string is quoted. */
  private static String csv(List<String> row) {
    return row.stream().map(ResultFormat::csvField).collect(Collectors.joining(","));
  }

  private static String csvField(@Nullable String value) {
    if (value == null) {
      return "";
    }
    return NEEDS_QUOTES.matcher(value).find() ? '"' + value.replace("\"", "\"\"") + '"' : value;
  }

  private static final class BFile implements Consumer<List<String>> {
    private final PrintWriter out;
    private long rows;
    private long n;

    BFile(PrintWriter out) {
      this.out = out;
    }

    @Override
    public void accept(List<String> row) {
      rows++;
      for (String value : row) {
        if (value == null || !INTEGER.matcher(value).matches()) {
          throw new BadInputException(
              "a b-file holds integers, but row "
                  + rows
                  + " has "
                  + Numerals.brief(String.valueOf(value)));
        }
      }
      n = rows == 1 && row.size() == 2 ? Long.parseLong(row.get(0)) : n + 1;
      if (row.size() == 2 && !row.get(0).equals(Long.toString(n))) {
        throw new BadInputException(
            "in a b-file n rises by 1, but row "
                + rows
                + " has n = "
                + Numerals.brief(row.get(0))
                + ", not "
                + n);
      }
      out.print(n + " " + row.get(row.size() - 1) + "\n");
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
