package pell.internal.scan.piece;

import java.util.function.Consumer;

/** Takes rows in ascending order of A, singly or by columns. */
public interface RowSink extends Consumer<Row> {
  /** Takes a batch, which the caller may then reuse. */
  default void acceptAll(Rows rows) {
    for (int i = 0; i < rows.count(); i++) {
      accept(rows.row(i));
    }
  }
}
