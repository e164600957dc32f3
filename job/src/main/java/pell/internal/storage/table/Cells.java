package pell.internal.storage.table;

import java.util.function.Function;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;
import pell.internal.scan.piece.Rows;

/**
 * Writes one column of some rows. The tables are flat, so in Parquet's terms the repetition level
 * is always 0, and the definition level is 1 for a value of an optional column and otherwise 0.
 */
interface Cells {
  void write(Rows rows, int from, int to, ColumnWriter out);

  /** The value of one row, for columns that are too rare or too dear for boxing to matter. */
  interface Value {
    @Nullable Object of(Rows rows, int i);
  }

  static Cells longs(Function<Rows, long[]> column) {
    return (rows, from, to, out) -> {
      long[] values = column.apply(rows);
      for (int i = from; i < to; i++) {
        out.write(values[i], 0, 0);
      }
    };
  }

  static Cells doubles(Function<Rows, double[]> column) {
    return (rows, from, to, out) -> {
      double[] values = column.apply(rows);
      for (int i = from; i < to; i++) {
        out.write(values[i], 0, 0);
      }
    };
  }

  static Cells booleans(Function<Rows, boolean[]> column) {
    return (rows, from, to, out) -> {
      boolean[] values = column.apply(rows);
      for (int i = from; i < to; i++) {
        out.write(values[i], 0, 0);
      }
    };
  }

  static Cells labels(Function<Rows, byte[]> ordinals, Binary[] labels) {
    return (rows, from, to, out) -> {
      byte[] values = ordinals.apply(rows);
      for (int i = from; i < to; i++) {
        out.write(labels[values[i]], 0, 0);
      }
    };
  }

  static Cells periods() {
    return (rows, from, to, out) -> {
      for (int i = from; i < to; i++) {
        if (rows.period[i] == Rows.NO_PERIOD) {
          out.writeNull(0, 0);
        } else {
          out.write(rows.period[i], 0, 1);
        }
      }
    };
  }

  static Cells forms(Binary[] labels) {
    return (rows, from, to, out) -> {
      for (int i = from; i < to; i++) {
        if (rows.period[i] == Rows.NO_PERIOD) {
          out.writeNull(0, 0);
        } else {
          out.write(labels[rows.form[i]], 0, 1);
        }
      }
    };
  }

  static Cells boxed(Layout.Type type, boolean optional, Value value) {
    int level = optional ? 1 : 0;
    return (rows, from, to, out) -> {
      for (int i = from; i < to; i++) {
        Object cell = value.of(rows, i);
        if (cell == null) {
          out.writeNull(0, 0);
          continue;
        }
        switch (type) {
          case LONG -> out.write((long) cell, 0, level);
          case DOUBLE -> out.write((double) cell, 0, level);
          case BOOLEAN -> out.write((boolean) cell, 0, level);
          case STRING -> out.write(Binary.fromString(cell.toString()), 0, level);
        }
      }
    };
  }
}
