package pell.internal.scan.proven;

import java.util.Arrays;
import pell.internal.math.euler.EulerProduct;
import pell.internal.math.infrastructure.BabySteps;
import pell.internal.math.infrastructure.Ideal;
import pell.internal.math.infrastructure.Ideals;
import pell.internal.math.infrastructure.Infrastructure;
import pell.internal.math.infrastructure.VectorBabySteps;
import pell.internal.math.infrastructure.VectorInfrastructure;

/** The search of {@link ScalarWitness}, for many A at once in vector lanes. */
final class VectorWitness implements Witness {
  /** Below this the scalar search is over before the JIT has compiled the vector one. */
  private static final long MIN_A = 1_000_000_000;

  private static final int COLUMNS = VectorBabySteps.COLUMNS;
  private static final int MIN_STEPS = 64;

  /** A baby step can only add, so a jump stays this many bits short until it is far out. */
  private static final int MARGIN = 6;

  /** From this many bits on, what a squaring gains or loses is small beside the guess's spread. */
  private static final int FAR = 6000;

  private static final double LN_2 = Math.log(2);

  private final Witness scalar = new ScalarWitness();
  private final VectorBabySteps table = new VectorBabySteps();
  private final Infrastructure[] rings = new Infrastructure[COLUMNS];

  /** The exponent that each column's jump aims at. */
  private final double[] goals = new double[COLUMNS];

  private final double[] targets = new double[COLUMNS];

  // While searching, slots 2i and 2i + 1 walk up and down from the goal of columnOf[i].
  private final VectorInfrastructure slots = new VectorInfrastructure(2 * COLUMNS);
  private final Ideals positions = new Ideals(2 * COLUMNS);
  private final Ideals strides = new Ideals(2 * COLUMNS);
  private final int[] columnOf = new int[COLUMNS];
  private final double[] roundsOf = new double[COLUMNS];

  @Override
  public void regulatorBounds(long[] as, double[] guesses, int count, double[] bounds) {
    if (count < COLUMNS / 4
        || Arrays.stream(as, 0, count).anyMatch(a -> a < MIN_A || a > VectorInfrastructure.MAX_A)) {
      scalar.regulatorBounds(as, guesses, count, bounds);
      return;
    }
    for (int first = 0; first < count; first += COLUMNS) {
      int used = Math.min(COLUMNS, count - first);
      double meanGuess = 0;
      for (int column = 0; column < COLUMNS; column++) {
        int i = first + Math.min(column, used - 1); // spare columns repeat the last A
        rings[column] = new Infrastructure(as[i]);
        goals[column] = guesses[i] / LN_2;
        meanGuess += guesses[i] / COLUMNS;
        table.start(column, rings[column]);
        slots.set(column, rings[column]);
      }
      // Measured: this balances the cost of the baby steps with that of the giant steps.
      int steps = MIN_STEPS + (int) (2.8 * Math.sqrt(EulerProduct.SPREAD * meanGuess));
      table.walk(Math.min(steps, VectorBabySteps.MAX_STEPS));
      jump();
      makeStrides();
      search(used, bounds, first);
    }
  }

  /** Brings each position near its goal, by the same number of squarings. */
  private void jump() {
    int squarings = 0;
    for (int column = 0; column < COLUMNS; column++) {
      while (aim(column, squarings) > table.reach(column)) {
        squarings++;
      }
    }
    for (int column = 0; column < COLUMNS; column++) {
      positions.set(column, table.lastBelow(column, (int) aim(column, squarings) - 2));
    }
    while (squarings-- > 0) {
      slots.multiply(positions, positions, COLUMNS);
      for (int column = 0; column < COLUMNS; column++) {
        double aim = aim(column, squarings);
        targets[column] = aim < FAR ? aim - MARGIN : 0;
      }
      slots.advance(positions, targets, COLUMNS);
    }
  }

  /** The exponent from which this many squarings lead to the goal. */
  private double aim(int column, int squarings) {
    int shortfall = rings[column].shortfall();
    return (goals[column] - shortfall) / (1L << squarings) + shortfall;
  }

  /** Squares an ideal near the end of each window, as {@link BabySteps#stride} does. */
  private void makeStrides() {
    for (int column = 0; column < COLUMNS; column++) {
      strides.set(column, table.lastBelow(column, table.reach(column) - 3));
    }
    slots.multiply(strides, strides, COLUMNS);
  }

  private void search(int used, double[] bounds, int first) {
    for (int column = COLUMNS - 1; column >= 0; column--) {
      Ideal forward = strides.get(column);
      columnOf[column] = column;
      roundsOf[column] =
          DEVIATIONS
              * EulerProduct.SPREAD
              * goals[column]
              / (double) Math.max(MIN_STEPS, forward.theta().exponent());
      positions.copy(column, 2 * column + 1);
      positions.copy(column, 2 * column);
      strides.set(2 * column + 1, rings[column].conjugate(forward));
      strides.set(2 * column, forward);
      slots.set(2 * column + 1, rings[column]);
      slots.set(2 * column, rings[column]);
    }
    for (int pairs = used, round = 0; pairs > 0; round++) {
      for (int pair = pairs - 1; pair >= 0; pair--) {
        int column = columnOf[pair];
        double bound = Math.min(boundAt(2 * pair, column), boundAt(2 * pair + 1, column));
        if (bound < Double.POSITIVE_INFINITY || round > roundsOf[column]) {
          bounds[first + column] = bound;
          move(--pairs, pair);
        }
      }
      slots.multiply(positions, strides, 2 * pairs);
    }
  }

  private double boundAt(int slot, int column) {
    return ScalarWitness.boundBy(table.unitAt(column, positions, slot));
  }

  private void move(int from, int to) {
    columnOf[to] = columnOf[from];
    for (int side = 0; side < 2; side++) {
      positions.copy(2 * from + side, 2 * to + side);
      strides.copy(2 * from + side, 2 * to + side);
      slots.set(2 * to + side, rings[columnOf[to]]);
    }
  }
}
