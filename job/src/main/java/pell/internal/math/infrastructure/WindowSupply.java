package pell.internal.math.infrastructure;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Takes baby steps for a block of A at a time, and hands their windows out one by one. */
final class WindowSupply {
  /** A block lives until its slowest A is done. This many take 32 MB at most. */
  private static final int BLOCKS = 8;

  private static final int MAX_ROWS = 2048;

  /** Measured: this balances the cost of the baby steps with that of the giant steps. */
  private static final double ROWS_PER_FOURTH_ROOT = 0.35;

  /** The error bound of docs/algorithms.md needs a stride's base at a distance of 88. */
  private static final int MIN_BASE_BITS = 128;

  /** The window of a batch's row. It is valid until it is given back. */
  record Window(
      int row,
      Order order,
      IndexedIdeal strideBase,
      SampledWindows windows,
      int column,
      int block) {}

  private final SampledWindows[] blocks = new SampledWindows[BLOCKS];
  private final int[] lent = new int[BLOCKS];
  private final Order[] orders = new Order[SampledWindows.COLUMNS];

  // The block being handed out holds the rows from first to end. Those up to limit are to come.
  private int block;
  private int first;
  private int next;
  private int end;
  private int limit;

  WindowSupply() {
    Arrays.setAll(blocks, i -> new SampledWindows());
  }

  void start(int from, int to) {
    next = from;
    end = from;
    limit = to;
  }

  /**
   * Returns the next window, or null if there is none, or no room until some are given back.
   *
   * @param shortPeriod gets the rows that are passed over
   */
  @Nullable Window take(UnitBatch batch, IntConsumer shortPeriod) {
    while (next < end || refill(batch)) {
      int row = next++;
      int column = row - first;
      IndexedIdeal base = blocks[block].strideBase(column, orders[column], MIN_BASE_BITS);
      if (base != null) {
        lent[block]++;
        return new Window(row, orders[column], base, blocks[block], column, block);
      }
      shortPeriod.accept(row);
    }
    return null;
  }

  void giveBack(Window window) {
    lent[window.block]--;
  }

  private boolean refill(UnitBatch batch) {
    int free = 0;
    while (free < BLOCKS && lent[free] > 0) {
      free++;
    }
    if (next == limit || free == BLOCKS) {
      return false;
    }
    block = free;
    first = next;
    // The rows depend on the length of A alone, and a block holds only one length.
    long power = Long.highestOneBit(batch.a(first));
    while (end < Math.min(limit, first + orders.length) && batch.a(end) < 2 * power) {
      end++;
    }
    for (int column = 0; column < orders.length; column++) {
      orders[column] = first + column < end ? Order.of(batch.a(first + column)) : orders[0];
    }
    int rows = (int) (ROWS_PER_FOURTH_ROOT * Math.sqrt(Math.sqrt((double) power)));
    blocks[block].walk(
        orders, Math.min(MAX_ROWS, (rows / Fingerprints.GRAIN + 1) * Fingerprints.GRAIN));
    return true;
  }
}
