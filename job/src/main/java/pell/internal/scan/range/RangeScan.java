package pell.internal.scan.range;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pell.internal.math.arith.Characters;
import pell.internal.math.infrastructure.UnitBatch;
import pell.internal.math.infrastructure.UnitBatch.HalfIntegral;
import pell.internal.math.infrastructure.Units;
import pell.internal.math.residue.FieldUnit;
import pell.internal.math.size.ComparableSize;
import pell.internal.math.walk.SizeBatch;
import pell.internal.math.walk.SizeKernel;
import pell.internal.scan.piece.Range;
import pell.internal.scan.piece.Rows;

/** Gives the rows of a request over a range, a batch at a time, in constant memory. */
public final class RangeScan {
  /** The most rows in a batch: so many that lanes seldom idle while its longest walks end. */
  public static final int CAPACITY = 1 << 15;

  private static final Set<Column> STORED = EnumSet.range(Column.A, Column.FORM);

  /** A batch takes about this long at most, so that a scan soon notices that it is to stop. */
  private static final double BATCH_NANOS = 2e8;

  /** Fewer would leave the lanes idle. */
  private static final int MIN_BATCH = 64;

  /** How many odd primes are tried as a reason why the negative equation is insoluble. */
  private static final int OBSTACLES = 24;

  /** The scratch space of giant steps is large, and a thread runs many partitions. */
  private static final ThreadLocal<Units> UNITS =
      ThreadLocal.withInitial(() -> new Units(CAPACITY));

  private final Runnable checkpoint;
  private final Selection selection;
  private final int batchSize;
  private final Rows rows;
  private final SizeKernel kernel;
  private final @Nullable SizeBatch walks;
  private final UnitBatch units;
  private final int[] rowOfUnit;

  /** Whether the last bits of log10 x are the walk's, as in the tables, or those of Units. */
  private final boolean asStored;

  private final boolean log10X;
  private final boolean digits;
  private final boolean negativePell;
  private final boolean xModA;
  private final boolean unitPower;
  private final boolean unitV;
  private final boolean everySize;
  private long left;

  /**
   * Starts a scan.
   *
   * @param checkpoint is run often, and may throw to end the scan
   */
  public RangeScan(Request request, Range range, Runnable checkpoint) {
    this(request, range, checkpoint, SizeKernel.fastest(), false);
  }

  /** Starts a scan for the rows of the solutions table. */
  public static RangeScan asStored(Range range, SizeKernel kernel, Runnable checkpoint) {
    Request request = new Request(STORED, Condition.always(), Request.NO_LIMIT);
    return new RangeScan(request, range, checkpoint, kernel, true);
  }

  private RangeScan(
      Request request, Range range, Runnable checkpoint, SizeKernel kernel, boolean asStored) {
    this.checkpoint = checkpoint;
    this.kernel = kernel;
    this.asStored = asStored;
    selection = new Selection(request, range, checkpoint);
    // The pieces of a search are short already, and long walks need long batches to fill the lanes.
    double affordable =
        asStored ? CAPACITY : Math.max(MIN_BATCH, BATCH_NANOS / request.nanosPerRow(range.to()));
    batchSize = (int) Math.min(Math.min(CAPACITY, range.length()), (long) affordable);
    rows = new Rows(batchSize);
    walks = request.needsWalk() ? new SizeBatch(batchSize) : null;
    units = new UnitBatch(batchSize);
    rowOfUnit = new int[batchSize];
    log10X = request.asksAny(Column.LOG10_X);
    digits = request.asksAny(Column.X_DIGITS);
    negativePell = request.asksAny(Column.NEGATIVE_PELL);
    xModA = request.asksAny(Column.X_MOD_A);
    unitPower = request.asksAny(Column.UNIT_POWER);
    unitV = request.asksAny(Column.UNIT_V_MOD_A);
    everySize = request.needsEverySize();
    left = request.limit();
  }

  /** The batch that {@link #next} fills. */
  public Rows rows() {
    return rows;
  }

  /** Computes the next rows, and tells whether there were any. */
  public boolean next() {
    checkpoint.run();
    selection.fill(rows, (int) Math.min(batchSize, left));
    left -= rows.count();
    units.clear();
    if (walks == null) {
      for (int i = 0; i < rows.count(); i++) {
        answerOrQueue(i);
      }
    } else {
      walk(walks);
    }
    if (units.count() > 0) {
      Units finder = UNITS.get();
      UNITS.remove(); // one that an error has left half way is never used again
      finder.find(units);
      UNITS.set(finder);
    }
    for (int i = 0; i < units.count(); i++) {
      answer(rowOfUnit[i], units.size(i), units.halfIntegral(i));
    }
    return rows.count() > 0;
  }

  private void walk(SizeBatch batch) {
    batch.clear();
    for (int i = 0; i < rows.count(); i++) {
      batch.add(rows.a[i]);
    }
    kernel.walk(batch);
    for (int i = 0; i < rows.count(); i++) {
      rows.period[i] = batch.period(i);
      rows.form[i] = (byte) batch.form(i).ordinal();
      if (asStored) {
        setSize(i, batch.log10X(i), batch.period(i) % 2 == 1);
      } else if (log10X && !Units.walks(rows.a[i])) { // its last bits must not depend on the query
        queue(i);
      } else {
        answer(i, batch.size(i), HalfIntegral.UNKNOWN);
      }
    }
  }

  private void answerOrQueue(int i) {
    long a = rows.a[i];
    boolean power = unitPower && rows.squarefree[i];
    if (everySize
        || (unitV && rows.squarefree[i])
        || (power && FieldUnit.mayBeHalfIntegral(a))
        || ((power || negativePell) && !hasObstacle(a))) {
      queue(i);
    } else {
      rows.negativePell[i] = false;
      rows.unitPower[i] = 1;
    }
  }

  /** −1 is no square modulo 4, or modulo a prime 4n + 3. */
  private static boolean hasObstacle(long a) {
    if (a % 4 == 0 || a % 4 == 3) {
      return true;
    }
    for (int i = 0; i < OBSTACLES; i++) {
      if (Characters.prime(i) % 4 == 3 && Characters.divides(i, a)) {
        return true;
      }
    }
    return false;
  }

  private void queue(int i) {
    rowOfUnit[units.count()] = i;
    units.add(rows.a[i]);
  }

  private void setSize(int i, double size, boolean negative) {
    rows.log10X[i] = size;
    rows.negativePell[i] = negative;
    if (digits) {
      rows.digits[i] = ComparableSize.digits(rows.a[i], size);
    }
  }

  private void answer(int i, ComparableSize size, HalfIntegral half) {
    setSize(i, size.log10X(), size.negativePell());
    int power = FieldUnit.power(size.negativePell(), half == HalfIntegral.YES);
    boolean known = half != HalfIntegral.UNKNOWN || !FieldUnit.mayBeHalfIntegral(size.a());
    if (xModA || (rows.squarefree[i] && (unitV || (unitPower && !known)))) {
      FieldUnit unit = known ? FieldUnit.of(size, power) : FieldUnit.of(size);
      power = unit.power();
      rows.xModA[i] = xModA ? unit.x() : 0;
      rows.unitVModA[i] = unit.v();
    }
    rows.unitPower[i] = power;
  }
}
