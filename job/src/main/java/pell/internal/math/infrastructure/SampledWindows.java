package pell.internal.math.infrastructure;

import static jdk.incubator.vector.VectorOperators.LSHR;
import static pell.internal.math.walk.Lanes.load;

import java.util.function.IntConsumer;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import org.jspecify.annotations.Nullable;
import pell.internal.math.walk.Lanes;

/**
 * Every fourth baby step of several orders, one in each column: row i is the ideal I_{4i+1}. Of
 * four successive ideals that start within the window around a unit, one is here or has its
 * conjugate here. That saves three quarters of the stores, which cost more than the steps.
 */
final class SampledWindows {
  static final int COLUMNS = 64;
  static final int GAP = 4;

  /** A step multiplies θ by less than 2^27, so this many rows cannot overflow. */
  private static final int SEGMENT = 8;

  private static final long EXPONENT_BITS = 0x7ffL << 52;

  // At i·COLUMNS + column: [q, p + √A] = (theta·2^scale), of negative norm. A scale serves a
  // segment. An index is kept halved.
  private double[] q = {};
  private double[] p = {};
  private double[] theta = {};
  private double[] index = {};
  private double[] scales = {};
  private int rows;

  final Fingerprints fingerprints = new Fingerprints();

  // While walking: top + ½, the Q and θ before the row's, and a product that is 0 or NaN once the
  // middle of the period has been passed.
  private final double[] k = new double[COLUMNS];
  private final double[] previousQ = new double[COLUMNS];
  private final double[] previousTheta = new double[COLUMNS];
  private final double[] beforeMiddle = new double[COLUMNS];

  // The partial quotient and the new P of each step of a hop.
  private final double[] hopQuotients = new double[GAP * COLUMNS];
  private final double[] hopP = new double[GAP * COLUMNS];

  /** From one row to the next. {@link VectorInfrastructure} says why these are a list. */
  private final IntConsumer[] stages = {
    this::rescale,
    this::hop,
    this::followGenerators,
    this::followIndices,
    row -> fingerprints.put(row / COLUMNS, q, p, hopP)
  };

  /** Fills in this many rows. */
  void walk(Order[] orders, int count) {
    rows = count;
    fingerprints.reset(rows);
    if (q.length < (rows + 1) * COLUMNS) {
      q = new double[(rows + 1) * COLUMNS];
      p = new double[q.length];
      theta = new double[q.length];
      index = new double[q.length];
      scales = new double[(rows / SEGMENT + 1) * COLUMNS];
    }
    for (int column = 0; column < COLUMNS; column++) {
      Order order = orders[column];
      q[column] = order.a() - order.top() * order.top();
      p[column] = order.top();
      theta[column] = order.top() + order.root();
      index[column] = Order.index(order.top()) / 2;
      k[column] = order.top() + 0.5;
      previousQ[column] = 1;
      previousTheta[column] = 1;
      beforeMiddle[column] = 1;
    }
    for (int row = 0; row < rows; row++) { // the last hop only looks for the middle
      for (IntConsumer stage : stages) {
        stage.accept(row * COLUMNS);
      }
    }
  }

  private void hop(int row) {
    for (int column = 0; column < COLUMNS; column += Lanes.COUNT) {
      DoubleVector kj = load(k, column);
      DoubleVector pj = load(p, row + column);
      DoubleVector qj = load(q, row + column);
      DoubleVector r = load(previousQ, column);
      DoubleVector z = load(beforeMiddle, column);
      for (int step = 0; step < GAP; step++) {
        DoubleVector d = Lanes.floor(kj.add(pj).div(qj));
        DoubleVector nextP = d.mul(qj).sub(pj);
        DoubleVector fall = pj.sub(nextP);
        z = z.mul(fall.mul(qj.sub(r)));
        DoubleVector nextQ = d.mul(fall).add(r);
        d.intoArray(hopQuotients, step * COLUMNS + column);
        nextP.intoArray(hopP, step * COLUMNS + column);
        pj = nextP;
        r = qj;
        qj = nextQ;
      }
      pj.intoArray(p, row + COLUMNS + column);
      qj.intoArray(q, row + COLUMNS + column);
      r.intoArray(previousQ, column);
      z.intoArray(beforeMiddle, column);
    }
  }

  private void followGenerators(int row) {
    for (int column = 0; column < COLUMNS; column += Lanes.COUNT) {
      DoubleVector u = load(theta, row + column);
      DoubleVector v = load(hopQuotients, column).mul(u).add(load(previousTheta, column));
      u = load(hopQuotients, COLUMNS + column).mul(v).add(u);
      v = load(hopQuotients, 2 * COLUMNS + column).mul(u).add(v);
      u = load(hopQuotients, 3 * COLUMNS + column).mul(v).add(u);
      u.intoArray(theta, row + COLUMNS + column);
      v.intoArray(previousTheta, column);
    }
  }

  private void followIndices(int row) {
    for (int column = 0; column < COLUMNS; column += Lanes.COUNT) {
      load(index, row + column)
          .add(Lanes.offEven(load(hopP, column)))
          .add(Lanes.offEven(load(hopP, COLUMNS + column)))
          .add(Lanes.offEven(load(hopP, 2 * COLUMNS + column)))
          .add(Lanes.offEven(load(hopP, 3 * COLUMNS + column)))
          .intoArray(index, row + COLUMNS + column);
    }
  }

  /**
   * Brings the θ of a segment's first row into [1, 2), exactly, as {@link Ideals#normalise} does.
   */
  private void rescale(int row) {
    if (row == 0 || row % (SEGMENT * COLUMNS) != 0) {
      return;
    }
    int segment = row / SEGMENT;
    for (int column = 0; column < COLUMNS; column += Lanes.COUNT) {
      DoubleVector u = load(theta, row + column);
      LongVector bits = u.reinterpretAsLongs().and(EXPONENT_BITS);
      DoubleVector power = bits.reinterpretAsDoubles();
      u.div(power).intoArray(theta, row + column);
      load(previousTheta, column).div(power).intoArray(previousTheta, column);
      DoubleVector biased = bits.lanewise(LSHR, 52).or(1075L << 52).reinterpretAsDoubles();
      biased
          .sub(0x1p52 + 1023)
          .add(load(scales, segment - COLUMNS + column))
          .intoArray(scales, segment + column);
    }
  }

  private double q(int row, int column) {
    return q[row * COLUMNS + column];
  }

  /**
   * Returns the ideal whose square is a stride that cannot step over a window, by the rule of
   * {@link BabySteps#stride}. Null if the window's ideals are not all distinct, or none of them
   * will do.
   */
  @Nullable IndexedIdeal strideBase(int column, Order order, int minBits) {
    if (!(Math.abs(beforeMiddle[column]) > 0)) {
      return null;
    }
    long limit = bits(rows - 1, column) - 3 - (Math.getExponent(q(rows - 1, column)) + 2) / 2;
    for (int row = rows - 1; row > 0 && bits(row, column) >= minBits; row--) {
      if (bits(row, column) < limit && q(row, column) < order.root()) {
        return ideal(row, column);
      }
    }
    return null;
  }

  IndexedIdeal ideal(int row, int column) {
    int at = row * COLUMNS + column;
    return new IndexedIdeal(
        q[at], p[at], Generator.of(theta[at], scale(row, column), true), 2 * index[at]);
  }

  private long bits(int row, int column) {
    return scale(row, column) + Math.getExponent(theta[row * COLUMNS + column]);
  }

  private long scale(int row, int column) {
    return (long) scales[row / SEGMENT * COLUMNS + column];
  }
}
