package pell.internal.spark;

import java.io.IOException;
import java.io.Serializable;
import org.apache.spark.SparkEnv;
import org.jspecify.annotations.Nullable;
import pell.internal.search.Findings;
import pell.internal.search.Keep;
import pell.internal.search.Range;
import pell.internal.search.Scan;
import pell.internal.search.Settings;
import pell.internal.size.Size;
import pell.internal.size.SizeKernel;
import pell.internal.size.Sizes;
import pell.internal.store.Build;
import pell.internal.store.Layout;
import pell.internal.store.PartWriter;
import pell.internal.store.Piece;
import pell.internal.store.Staged;
import pell.internal.store.Table;

/** Scans one piece on an executor. Rows go to a staged file, and a summary goes to the driver. */
record PieceTask(Settings settings, Workers.SharedFolder folder)
    implements Workers.Task<PieceTask.Order, PieceTask.Result> {
  /** A serialized Long takes 14. */
  private static final int BYTES_PER_A = 16;

  /** {@code threshold} is an A of the search, below the range, that its records must beat. */
  record Order(Range range, @Nullable Long threshold) implements Serializable {}

  record Result(Piece piece, @Nullable Staged staged) implements Serializable {}

  @Override
  public long resultBytes(Order order) {
    // A piece lists one local maximum for each square, and only the first has many records.
    long records = order.range().length() > order.range().from() ? 1500 : 0;
    return BYTES_PER_A
        * (records + (settings.keep() == Keep.RECORDS ? 0 : order.range().squares()));
  }

  @Override
  public Result call(Order order) throws IOException {
    long started = System.currentTimeMillis();
    Stopwatch watch = new Stopwatch();
    Range range = order.range();
    Size threshold = order.threshold() == null ? null : new Sizes().of(order.threshold());
    Findings findings;
    Staged staged = null;
    if (settings.keep() == Keep.ALL) {
      try (PartWriter out =
          new PartWriter(folder.open(), new Layout(Table.SOLUTIONS, settings, 0), range)) {
        findings = Scan.piece(settings, range, threshold, out);
        staged = out.stage();
      }
    } else {
      findings = Scan.piece(settings, range, threshold, row -> {});
    }
    SizeKernel kernel = SizeKernel.fastest();
    String executor = SparkEnv.get() == null ? "driver" : SparkEnv.get().executorId();
    Piece.Work work =
        new Piece.Work(
            executor, kernel.name(), kernel.lanes(), started, watch.lap(), Build.CURRENT);
    return new Result(
        new Piece(range, findings, staged == null ? null : staged.file(), work), staged);
  }
}
