package pell.internal.math.lanes;

import static jdk.incubator.vector.VectorOperators.LSHR;
import static pell.internal.math.walk.Lanes.load;

import java.util.List;
import java.util.function.IntConsumer;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import org.jspecify.annotations.Nullable;
import pell.internal.math.infrastructure.Generator;
import pell.internal.math.infrastructure.IndexedIdeal;
import pell.internal.math.infrastructure.Order;
import pell.internal.math.walk.Lanes;

/**
 * Every eighth baby step of several orders, one in each column: row i is the ideal I_{8i+1}. Of
 * eight successive ideals that start within the window around a unit, one is here or has its
 * conjugate here. Stores cost more than steps, so in a long window most rows keep only their
 * fingerprint, and are found again from the first row of their segment.
 */
final class SampledWindows {
  static final int COLUMNS = 64;
  static final int GAP = 8;

  /** A step multiplies θ by less than 2^31, so this many rows cannot overflow. */
  private static final int RESCALE_ROWS = 4;

  /** A window of up to this many rows stores them all. */
  private static final int MAX_STORED = 128;

  /** The number of rows is a multiple of this. They are indexed together, a column at a time. */
  static final int GRAIN = 16;

  private static final long EXPONENT_BITS = 0x7ffL << 52;

  final Fingerprints fingerprints = new Fingerprints();
  private final Order[] orders = new Order[COLUMNS];
  private int rows;
  private int columns;

  /** The logarithm of the rows in a segment. */
  private int segmentBits;

  // At segment·COLUMNS + column: [q, p + √A] = (theta·2^scale), of negative norm.
  private double[] segmentQ = {};
  private double[] segmentP = {};
  private double[] segmentTheta = {};
  private double[] segmentScale = {};
  private double[] segmentIndex = {};

  // While walking: the scale of θ, half its index, and the fingerprints that wait to be indexed.
  private final BabyStepper stepper = new BabyStepper(COLUMNS);

  private final double[] scale = new double[COLUMNS];
  private final double[] halfIndex = new double[COLUMNS];

  private final double[] prints = new double[GRAIN * COLUMNS];

  private int printsAt;

  // Each stage takes a count of columns. VectorInfrastructure says why they are in lists. The JIT
  // would still inline two, so all lists go through one call, which always sees three or more.
  private final IntConsumer[] wholeStep = {stepper::step};
  private final IntConsumer[] halvedStep = {stepper::step, this::followIndices};
  private final IntConsumer[] rescaling = {unused -> rescale()};
  private final IntConsumer[] printing = {count -> stepper.fingerprints(prints, printsAt, count)};

  /** Fills in this many rows for some orders. */
  void walk(List<Order> given, int count) {
    rows = count;
    columns = given.size();
    fingerprints.reset(rows, columns);
    segmentBits = rows <= MAX_STORED ? 0 : 2;
    int cells = (rows >> segmentBits) * COLUMNS;
    if (segmentQ.length < cells) {
      segmentQ = new double[cells];
      segmentP = new double[cells];
      segmentTheta = new double[cells];
      segmentScale = new double[cells];
      segmentIndex = new double[cells];
    }
    IntConsumer[] stages = wholeStep;
    for (int column = 0; column < COLUMNS; column++) {
      start(column, given.get(Math.min(column, columns - 1)));
      stages = orders[column].isHalved() ? halvedStep : stages;
    }
    for (int row = 0; row < rows; row++) { // the steps after the last row only look for the middle
      hop(row, stages);
    }
  }

  private void start(int column, Order order) {
    orders[column] = order;
    stepper.k[column] = order.top() + 0.5;
    stepper.p[column] = order.top();
    stepper.q[column] = order.rest();
    stepper.previousQ[column] = 1;
    stepper.theta[column] = order.top() + order.root();
    stepper.previousTheta[column] = 1;
    scale[column] = 0;
    halfIndex[column] = Order.index(order.top()) / 2;
    stepper.beforeMiddle[column] = 1;
  }

  private void hop(int row, IntConsumer[] stages) {
    printsAt = row % GRAIN * COLUMNS;
    if (row % RESCALE_ROWS == 0) {
      run(rescaling);
    }
    if (row >> segmentBits << segmentBits == row) {
      int at = (row >> segmentBits) * COLUMNS;
      System.arraycopy(stepper.q, 0, segmentQ, at, columns);
      System.arraycopy(stepper.p, 0, segmentP, at, columns);
      System.arraycopy(stepper.theta, 0, segmentTheta, at, columns);
      System.arraycopy(scale, 0, segmentScale, at, columns);
      System.arraycopy(halfIndex, 0, segmentIndex, at, columns);
    }
    for (int step = 0; step < GAP; step++) {
      run(stages);
      if (step == 0) {
        run(printing);
      }
    }
    for (int column = 0; row % GRAIN == GRAIN - 1 && column < columns; column++) {
      fingerprints.put(column, row + 1 - GRAIN, prints);
    }
  }

  private void run(IntConsumer[] stages) {
    for (IntConsumer stage : stages) {
      stage.accept(columns);
    }
  }

  private void followIndices(int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      Lanes.offEven(load(stepper.p, i)).add(load(halfIndex, i)).intoArray(halfIndex, i);
    }
  }

  /** Brings θ into [1, 2), exactly, as {@link Ideals#normalise} does. */
  private void rescale() {
    double[] theta = stepper.theta;
    double[] previousTheta = stepper.previousTheta;
    for (int i = 0; i < columns; i += Lanes.COUNT) {
      DoubleVector u = load(theta, i);
      LongVector bits = u.reinterpretAsLongs().and(EXPONENT_BITS);
      DoubleVector power = bits.reinterpretAsDoubles();
      u.div(power).intoArray(theta, i);
      load(previousTheta, i).div(power).intoArray(previousTheta, i);
      DoubleVector biased = bits.lanewise(LSHR, 52).or(1075L << 52).reinterpretAsDoubles();
      biased.sub(0x1p52 + 1023).add(load(scale, i)).intoArray(scale, i);
    }
  }

  Order order(int column) {
    return orders[column];
  }

  /**
   * Returns the ideal whose square is a stride that cannot step over a window, by the rule of
   * {@code BabySteps.stride}. Null if the window's ideals are not all distinct, or it would be too
   * short.
   */
  @Nullable IndexedIdeal strideBase(int column, int minBits) {
    if (!(Math.abs(stepper.beforeMiddle[column]) > 0)) {
      return null;
    }
    IndexedIdeal last = ideal(rows - 1, column);
    long limit = last.theta().exponent() - 3 - (Math.getExponent(last.q()) + 2) / 2;
    for (int row = (rows - 2) >> segmentBits << segmentBits; row > 0; row -= 1 << segmentBits) {
      IndexedIdeal base = ideal(row, column);
      // Of two neighbours, one has Q below the root.
      base = base.q() < orders[column].root() ? base : base.after(1, orders[column]);
      if (base.theta().exponent() < limit) {
        return base.theta().exponent() >= minBits ? base : null;
      }
    }
    return null;
  }

  IndexedIdeal ideal(int row, int column) {
    int segment = row >> segmentBits;
    int at = segment * COLUMNS + column;
    Generator generator = Generator.of(segmentTheta[at], (long) segmentScale[at], true);
    return new IndexedIdeal(segmentQ[at], segmentP[at], generator, 2 * segmentIndex[at])
        .after((row - (segment << segmentBits)) * GAP, orders[column]);
  }
}
