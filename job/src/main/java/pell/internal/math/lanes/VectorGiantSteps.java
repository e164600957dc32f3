package pell.internal.math.lanes;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import pell.internal.math.infrastructure.IndexedIdeal;
import pell.internal.math.infrastructure.Order;
import pell.internal.math.infrastructure.UnitSearch;
import pell.internal.math.lanes.WindowSupply.Window;

/**
 * Takes the giant steps of a {@link UnitSearch} in each vector lane. A slot that has met its unit
 * takes the next A at once, since one search may be a hundred times as long as its neighbour's.
 */
final class VectorGiantSteps {
  private static final int SLOTS = 64;
  private static final int GAP = SampledWindows.GAP;
  private static final Order IDLE = Order.of(2);
  private static final long[] EMPTY_FILTER = {0};

  /** Hears the end of each task. */
  interface Listener {
    /** Takes the ideal (1) with the unit that was sought. */
    void found(Task task, Order order, IndexedIdeal unit);

    /** A walk finishes this one sooner. */
    void hasShortPeriod(Task task);
  }

  private record Work(Window window, UnitSearch search) {}

  private final WindowSupply supply = new WindowSupply();
  private final VectorInfrastructure rings = new VectorInfrastructure(SLOTS);
  private final Ideals positions = new Ideals(SLOTS);
  private final Ideals factors = new Ideals(SLOTS);
  private final BabyStepper stepper = new BabyStepper(SLOTS);

  /** At i·SLOTS + slot, the fingerprint of the ideal i baby steps past the position. */
  private final double[] prints = new double[GAP * SLOTS];

  private final @Nullable Work[] work = new Work[SLOTS];
  private final int[] stepsLeft = new int[SLOTS];
  private final long[][] filters = new long[SLOTS][];

  /** A bit for each of a slot's fingerprints that its window may have. */
  private final int[] suspects = new int[SLOTS];

  /** A giant step. {@link VectorInfrastructure} says why these are a list. */
  private final IntConsumer[] stages = {
    used -> rings.multiply(positions, factors, used),
    used -> rings.startAt(positions, stepper, used),
    this::takeFingerprints,
    this::filter
  };

  VectorGiantSteps() {
    for (int slot = 0; slot < SLOTS; slot++) {
      idle(slot);
    }
  }

  void find(List<Task> tasks, UnitSearch.Goal goal, Listener listener) {
    supply.start(tasks);
    Consumer<Task> shortPeriod = listener::hasShortPeriod;
    for (int used = admit(goal, shortPeriod); used > 0; used = admit(goal, shortPeriod)) {
      for (IntConsumer stage : stages) {
        stage.accept(used);
      }
      for (int slot = 0; slot < used; slot++) {
        Work busy = work[slot];
        if (busy != null && (--stepsLeft[slot] == 0 || suspects[slot] != 0)) {
          look(slot, busy, listener);
        }
      }
    }
  }

  /** Gives work to the idle slots, and returns how many slots reach to the last busy one. */
  private int admit(UnitSearch.Goal goal, Consumer<Task> shortPeriod) {
    int used = 0;
    boolean more = true;
    for (int slot = 0; slot < SLOTS; slot++) {
      if (work[slot] == null && more) {
        Window window = supply.take(shortPeriod);
        more = window != null;
        if (window != null) {
          UnitSearch search =
              new UnitSearch(window.order(), window.strideBase(), window.task().guess(), goal);
          work[slot] = new Work(window, search);
          rings.set(slot, window.order());
          filters[slot] = window.windows().fingerprints.filter(window.column());
          load(slot, search.first());
        }
      }
      used = work[slot] == null ? used : slot + 1;
    }
    return used;
  }

  private void load(int slot, UnitSearch.Leg leg) {
    positions.set(slot, leg.from());
    factors.set(slot, leg.by());
    stepsLeft[slot] = leg.steps();
  }

  /** An idle slot multiplies 1 by 1. */
  private void idle(int slot) {
    work[slot] = null;
    filters[slot] = EMPTY_FILTER;
    rings.set(slot, IDLE);
    positions.set(slot, IndexedIdeal.one(IDLE));
    factors.set(slot, IndexedIdeal.one(IDLE));
  }

  private void takeFingerprints(int used) {
    for (int step = 0; step < GAP; step++) {
      stepper.step(used);
      stepper.fingerprints(prints, step * SLOTS, used);
    }
  }

  private void filter(int used) {
    for (int slot = 0; slot < used; slot++) {
      long[] filter = filters[slot];
      int found = 0;
      for (int step = 0; step < GAP; step++) {
        if (Fingerprints.mayHave(filter, BabyStepper.fingerprint(prints, step * SLOTS + slot))) {
          found |= 1 << step;
        }
      }
      suspects[slot] = found;
    }
  }

  private void look(int slot, Work busy, Listener listener) {
    IndexedIdeal unit = suspects[slot] == 0 ? null : unitNear(slot, busy.window);
    if (unit == null && stepsLeft[slot] > 0) {
      return;
    }
    UnitSearch.Leg leg = busy.search.next(positions.get(slot), unit);
    if (leg != null) {
      load(slot, leg);
      return;
    }
    listener.found(busy.window.task(), busy.window.order(), busy.search.unit());
    supply.giveBack(busy.window);
    idle(slot);
  }

  /** Tries the ideals in ascending order, so that the first unit is the least. */
  private @Nullable IndexedIdeal unitNear(int slot, Window window) {
    Fingerprints table = window.windows().fingerprints;
    int column = window.column();
    for (int left = suspects[slot]; left != 0; left &= left - 1) {
      int step = Integer.numberOfTrailingZeros(left);
      int print = BabyStepper.fingerprint(prints, step * SLOTS + slot);
      for (int row = table.find(column, 0, print);
          row != Fingerprints.NONE;
          row = table.find(column, row + 1, print)) {
        IndexedIdeal found =
            positions
                .get(slot)
                .after(step, window.order())
                .unitOver(window.windows().ideal(row, column), window.order());
        if (found != null) {
          return found;
        }
      }
    }
    return null;
  }
}
