package pell.internal.spark.search;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import pell.internal.math.walk.SizeKernel;
import pell.internal.scan.maxima.MaximaRows;
import pell.internal.scan.piece.Range;
import pell.internal.spark.cluster.Workers;
import pell.internal.storage.table.Layout;
import pell.internal.storage.table.PartWriter;
import pell.internal.storage.table.Staged;

/** Writes one file of a maxima table on an executor, from the A that the driver picked. */
public record MaximaTask(Workers.SharedFolder folder)
    implements Workers.Task<MaximaTask.Order, Staged> {
  private static final int MIN_ROWS = 1_000;
  private static final int MAX_ROWS = 100_000;

  /** The A of one file. */
  public record Order(Layout layout, List<Long> ascending) implements Serializable {}

  /** Deals the rows of a table to few files, but enough to keep the cores busy. */
  static List<Order> orders(Layout layout, List<Long> ascending, int cores) {
    int rows = ascending.size();
    int files = Math.max(Math.min(2 * cores, rows / MIN_ROWS), (rows + MAX_ROWS - 1) / MAX_ROWS);
    List<Order> orders = new ArrayList<>();
    for (long i = files - 1L; i >= 0; i--) { // the costliest first
      List<Long> part = ascending.subList((int) (i * rows / files), (int) ((i + 1) * rows / files));
      orders.add(new Order(layout, List.copyOf(part)));
    }
    return orders;
  }

  @Override
  public Staged call(Order order) throws IOException {
    List<Long> as = order.ascending();
    Range span = new Range(as.get(0), as.get(as.size() - 1));
    try (PartWriter out = new PartWriter(folder.open(), order.layout(), span)) {
      MaximaRows.build(as, SizeKernel.fastest(), out);
      return out.stage();
    }
  }
}
