package pell.internal.scan;

import java.math.BigInteger;
import java.util.function.Consumer;
import pell.internal.math.arith.Roots;
import pell.internal.math.paper.CaseSolver;
import pell.internal.math.walk.SizeBatch;
import pell.internal.math.walk.SizeKernel;
import pell.internal.scan.piece.Cancellation;
import pell.internal.scan.piece.Findings;
import pell.internal.scan.piece.Leaders;
import pell.internal.scan.piece.Range;
import pell.internal.scan.piece.Row;
import pell.internal.scan.piece.Tally;

/** Solves every non-square A of a range, in ascending order and in constant memory. */
public final class FullScan {
  /** Large enough that lanes seldom idle at the end of a batch, and small enough for the cache. */
  private static final int BATCH = 1 << 14;

  private FullScan() {}

  /** Gives each row to the sink. */
  public static Findings scan(Range range, SizeKernel kernel, Consumer<Row> sink) {
    SizeBatch batch = new SizeBatch((int) Math.min(BATCH, range.length()));
    Leaders leaders = new Leaders();
    long solved = 0;
    for (long a = range.from(); a <= range.to(); ) {
      Cancellation.check();
      batch.clear();
      for (; a <= range.to() && !batch.isFull(); a++) {
        if (!Roots.isSquare(a)) {
          batch.add(a);
        }
      }
      kernel.walk(batch);
      for (int i = 0; i < batch.count(); i++) {
        Row row = Row.of(batch.size(i), new Row.Period(batch.period(i), batch.form(i)));
        leaders.offer(row.size());
        sink.accept(row);
      }
      solved += batch.count();
    }
    return new Findings(leaders.maxima(), new Tally(range.squares(), solved, 0, 0, 0, 0), 0);
  }

  /** Adds x, y and the paper's parameters to a row. */
  public static Row exact(Row row) {
    BigInteger a = BigInteger.valueOf(row.a());
    CaseSolver solver = new CaseSolver(a);
    return row.withExact(solver.solution().checked(a, BigInteger.ONE), solver.parameters());
  }
}
