package pell.internal.question.maxima;

import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import pell.internal.math.arith.AClass;
import pell.internal.math.arith.Form;
import pell.internal.math.fraction.QuadraticInteger;
import pell.internal.math.paper.Parameters;
import pell.internal.math.size.ComparableSize;
import pell.internal.question.Inspection;
import pell.internal.scan.piece.Row;
import pell.internal.storage.table.PartReader;

/** A row of one of the three tables, as stored. Its long numerals are parsed only on request. */
public final class StoredRow {
  private final List<String> columns;
  private final List<Object> values;

  private StoredRow(List<String> columns, List<Object> values) {
    this.columns = columns;
    this.values = values;
  }

  /** Reads a file through, and closes it. */
  public static void read(PartReader file, Consumer<StoredRow> sink) throws IOException {
    List<String> columns = file.columns();
    file.drainTo(values -> sink.accept(new StoredRow(columns, values)));
  }

  ComparableSize size() {
    return new ComparableSize(
        (long) get("a"), (double) get("log10_x"), (boolean) get("negative_pell"));
  }

  public Row row() {
    Row.Period period = has("period") ? new Row.Period((long) get("period"), form()) : null;
    QuadraticInteger solution = has("x") ? new QuadraticInteger(numeral("x"), numeral("y")) : null;
    Parameters parameters =
        has("l")
            ? new Parameters(form(), numeral("l"), numeral("m"), numeral("rep_a"), numeral("rep_b"))
            : null;
    AClass aClass = AClass.valueOf(get("a_class").toString().toUpperCase(Locale.ROOT));
    return new Row(size(), (long) get("x_digits"), aClass, period, solution, parameters);
  }

  /** Tells whether the columns k and complete of a local maximum have these values. */
  boolean hasInterval(long k, boolean complete) {
    return (long) get("k") == k && (boolean) get("complete") == complete;
  }

  private Form form() {
    return Form.valueOf(get("form").toString());
  }

  private BigInteger numeral(String column) {
    return new BigInteger(get(column).toString());
  }

  private Object get(String column) {
    if (!has(column)) {
      throw new Inspection.WrongRow("a row has no " + column);
    }
    return values.get(columns.indexOf(column));
  }

  private boolean has(String column) {
    return columns.contains(column) && values.get(columns.indexOf(column)) != null;
  }
}
