package pell.internal.math.infrastructure;

import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import pell.internal.math.infrastructure.UnitBatch.HalfIntegral;
import pell.internal.math.infrastructure.WindowSupply.Window;

/**
 * {@link GiantSteps} with one A in each vector lane, in its {@link Order}. A slot that has met its
 * unit takes the next A at once, since one regulator may be a hundred times its neighbour's.
 */
final class VectorGiantSteps {
  private static final int SLOTS = 64;

  private final WindowSupply supply = new WindowSupply();
  private final VectorInfrastructure rings = new VectorInfrastructure(SLOTS);
  private final Ideals positions = new Ideals(SLOTS);
  private final Ideals strides = new Ideals(SLOTS);
  private final double[] positionIndex = new double[SLOTS];
  private final double[] strideIndex = new double[SLOTS];

  /** At i·SLOTS + slot, the fingerprint of the ideal i baby steps past the position. */
  private final double[] prints = new double[SampledWindows.GAP * SLOTS];

  private final @Nullable Window[] windows = new Window[SLOTS];

  /** The slot's first giant step squares its base, and so makes its stride. */
  private final boolean[] fresh = new boolean[SLOTS];

  /** A giant step. {@link VectorInfrastructure} says why these are a list. */
  private final IntConsumer[] stages = {
    used -> rings.multiply(positions, strides, used),
    used -> rings.addIndices(positionIndex, strideIndex, used),
    used -> rings.fingerprints(positions, prints, SampledWindows.GAP, used)
  };

  VectorGiantSteps() {
    for (int slot = 0; slot < SLOTS; slot++) {
      idle(slot);
    }
  }

  /**
   * Fills in some rows of a batch, whose A are at most {@link VectorInfrastructure#MAX_A}.
   *
   * @param shortPeriod gets the rows that are left, since a walk finishes them sooner
   */
  void find(UnitBatch batch, int from, int to, IntConsumer shortPeriod) {
    supply.start(from, to);
    for (int used = admit(batch, shortPeriod); used > 0; used = admit(batch, shortPeriod)) {
      for (IntConsumer stage : stages) {
        stage.accept(used);
      }
      for (int slot = 0; slot < used; slot++) {
        Window window = windows[slot];
        if (window != null) {
          look(slot, window, batch);
        }
      }
    }
  }

  /** Gives work to the idle slots, and returns how many slots reach to the last busy one. */
  private int admit(UnitBatch batch, IntConsumer shortPeriod) {
    int used = 0;
    boolean more = true;
    for (int slot = 0; slot < SLOTS; slot++) {
      if (windows[slot] == null && more) {
        Window window = supply.take(batch, shortPeriod);
        more = window != null;
        if (window != null) {
          windows[slot] = window;
          load(slot, window.order(), window.strideBase());
          fresh[slot] = true;
        }
      }
      used = windows[slot] == null ? used : slot + 1;
    }
    return used;
  }

  private void load(int slot, Order order, IndexedIdeal ideal) {
    rings.set(slot, order);
    positions.set(slot, ideal.q(), ideal.p(), ideal.theta());
    positionIndex[slot] = ideal.index();
    takeAsStride(slot);
  }

  private void takeAsStride(int slot) {
    strides.set(slot, positions.q[slot], positions.p[slot], positions.generator(slot));
    strideIndex[slot] = positionIndex[slot];
  }

  /** An idle slot multiplies 1 by 1. */
  private void idle(int slot) {
    windows[slot] = null;
    load(slot, Order.of(2), new IndexedIdeal(1, 1, Generator.of(1, 0, false), 0));
  }

  private void look(int slot, Window window, UnitBatch batch) {
    if (fresh[slot]) {
      fresh[slot] = false;
      takeAsStride(slot);
    }
    if (!window.windows().fingerprints.hasAny(window.column(), prints, slot, SLOTS)) {
      return;
    }
    IndexedIdeal found = unitNear(slot, window);
    if (found != null) {
      boolean half = window.order().isHalved() && (long) found.index() % 3 != 0;
      Generator unit = found.theta();
      Generator power = half ? unit.times(unit, 1, false).times(unit, 1, false) : unit;
      batch.set(
          window.row(),
          GiantSteps.size(batch.a(window.row()), power),
          half ? HalfIntegral.YES : HalfIntegral.NO);
      supply.giveBack(window);
      idle(slot);
    }
  }

  /** Tries the ideals in ascending order, so that the first unit is the least. */
  private @Nullable IndexedIdeal unitNear(int slot, Window window) {
    Fingerprints table = window.windows().fingerprints;
    int column = window.column();
    IndexedIdeal ideal =
        new IndexedIdeal(
            positions.q[slot], positions.p[slot], positions.generator(slot), positionIndex[slot]);
    for (int at = slot; at < prints.length; at += SLOTS, ideal = ideal.next(window.order())) {
      for (int row = table.find(column, 0, prints, at);
          row != Fingerprints.NONE;
          row = table.find(column, row + 1, prints, at)) {
        IndexedIdeal found = ideal.unitOver(window.windows().ideal(row, column), window.order());
        if (found != null) {
          return found;
        }
      }
    }
    return null;
  }
}
