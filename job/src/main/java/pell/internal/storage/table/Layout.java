package pell.internal.storage.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.jspecify.annotations.Nullable;
import pell.internal.math.arith.AClass;
import pell.internal.math.arith.Form;
import pell.internal.math.arith.Roots;
import pell.internal.scan.piece.Proof;
import pell.internal.scan.piece.Row;
import pell.internal.scan.piece.Settings;

/**
 * The columns of one table of one run, as docs/tables.md lists them.
 *
 * @param missedRecords the whole run's estimate, which each heuristic record carries
 */
public record Layout(Table table, Settings settings, double missedRecords) implements Serializable {
  private static final Binary[] CLASSES =
      Arrays.stream(AClass.values()).map(c -> Binary.fromString(c.label())).toArray(Binary[]::new);
  private static final Binary[] FORMS =
      Arrays.stream(Form.values()).map(f -> Binary.fromString(f.name())).toArray(Binary[]::new);

  /** The physical types in use. */
  public enum Type {
    LONG("int64 %s"),
    DOUBLE("double %s"),
    BOOLEAN("boolean %s"),
    STRING("binary %s (STRING)");

    private final String parquet;

    Type(String parquet) {
      this.parquet = parquet;
    }
  }

  /** A column. It is null in the rows where {@code present} is false. */
  public record Column(
      String name,
      Type type,
      @Nullable Predicate<Row> present,
      BiConsumer<Row, RecordConsumer> value) {}

  public List<Column> columns() {
    List<Column> columns = new ArrayList<>();
    columns.add(new Column("a", Type.LONG, null, (r, out) -> out.addLong(r.a())));
    columns.add(
        new Column("log10_x", Type.DOUBLE, null, (r, out) -> out.addDouble(r.size().log10X())));
    columns.add(new Column("x_digits", Type.LONG, null, (r, out) -> out.addLong(r.digits())));
    columns.add(
        new Column(
            "negative_pell",
            Type.BOOLEAN,
            null,
            (r, out) -> out.addBoolean(r.size().negativePell())));
    columns.add(
        new Column(
            "a_class",
            Type.STRING,
            null,
            (r, out) -> out.addBinary(CLASSES[r.aClass().ordinal()])));
    columns.add(optional("period", Type.LONG, Row::period, (p, out) -> out.addLong(p.length())));
    columns.add(
        optional(
            "form",
            Type.STRING,
            Row::period,
            (p, out) -> out.addBinary(FORMS[p.form().ordinal()])));
    if (table != Table.SOLUTIONS || settings.exact()) {
      columns.add(text("x", Row::solution, s -> s.x()));
      columns.add(text("y", Row::solution, s -> s.y()));
    }
    if (table == Table.SOLUTIONS && settings.exact()) {
      columns.add(text("l", Row::parameters, p -> p.l()));
      columns.add(text("m", Row::parameters, p -> p.m()));
      columns.add(
          optional(
              "rep_a",
              Type.LONG,
              Row::parameters,
              (p, out) -> out.addLong(p.a().longValueExact())));
      columns.add(
          optional(
              "rep_b",
              Type.LONG,
              Row::parameters,
              (p, out) -> out.addLong(p.b().longValueExact())));
    } else if (table == Table.LOCAL_MAXIMA) {
      columns.add(
          new Column("k", Type.LONG, null, (r, out) -> out.addLong(Roots.floorSqrt(r.a()))));
      columns.add(
          new Column(
              "complete",
              Type.BOOLEAN,
              null,
              (r, out) -> out.addBoolean(settings.range().coversInterval(Roots.floorSqrt(r.a())))));
    } else if (table == Table.RECORDS) {
      columns.add(text("proof", r -> settings.proof(), proof -> proof));
      columns.add(
          new Column(
              "estimated_missed_records",
              Type.DOUBLE,
              r -> settings.proof() == Proof.HEURISTIC,
              (r, out) -> out.addDouble(missedRecords)));
    }
    return columns;
  }

  MessageType schema() {
    StringBuilder text = new StringBuilder("message " + table.label() + " {");
    for (Column column : columns()) {
      text.append(column.present == null ? "required " : "optional ");
      text.append(column.type.parquet.formatted(column.name)).append(';');
    }
    return MessageTypeParser.parseMessageType(text + "}");
  }

  private static <T> Column optional(
      String name,
      Type type,
      Function<Row, @Nullable T> part,
      BiConsumer<T, RecordConsumer> value) {
    return new Column(
        name, type, r -> part.apply(r) != null, (r, out) -> value.accept(part.apply(r), out));
  }

  private static <T> Column text(
      String name, Function<Row, @Nullable T> part, Function<T, Object> value) {
    return optional(
        name,
        Type.STRING,
        part,
        (t, out) -> out.addBinary(Binary.fromString(value.apply(t).toString())));
  }
}
