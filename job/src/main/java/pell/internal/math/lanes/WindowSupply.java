package pell.internal.math.lanes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pell.internal.math.infrastructure.IndexedIdeal;
import pell.internal.math.infrastructure.Order;

/** Takes baby steps for a block of A at a time, and hands their windows out one by one. */
final class WindowSupply {
  /** A block lives until its slowest A is done. This many take 30 MB at most. */
  private static final int BLOCKS = 6;

  static final int MAX_ROWS = 4096;

  /** The error bound of docs/algorithms.md needs a stride's base at a distance of 88. */
  private static final int MIN_BASE_BITS = 128;

  /** The window of a task. It is valid until it is given back. */
  record Window(Task task, IndexedIdeal strideBase, SampledWindows windows, int column, int block) {
    Order order() {
      return windows.order(column);
    }
  }

  private final SampledWindows[] blocks = new SampledWindows[BLOCKS];
  private final int[] lent = new int[BLOCKS];
  private List<Task> tasks = List.of();

  // The block being handed out holds the tasks from first to end.
  private int block;
  private int first;
  private int next;
  private int end;

  WindowSupply() {
    Arrays.setAll(blocks, i -> new SampledWindows());
  }

  /** Tasks of one kind share a block, so they are sorted by it. */
  void start(List<Task> given) {
    tasks = new ArrayList<>(given.size());
    given.stream()
        .collect(Collectors.groupingBy(WindowSupply::kind, TreeMap::new, Collectors.toList()))
        .values()
        .forEach(tasks::addAll);
    next = 0;
    end = 0;
  }

  private static int kind(Task task) {
    return -2 * task.rows() + (Order.isHalved(task.a()) ? 1 : 0);
  }

  /**
   * Returns the next window, or null if there is none, or no room until some are given back.
   *
   * @param shortPeriod gets the tasks that are passed over
   */
  @Nullable Window take(Consumer<Task> shortPeriod) {
    while (next < end || refill()) {
      int column = next - first;
      Task task = tasks.get(next++);
      IndexedIdeal base = blocks[block].strideBase(column, MIN_BASE_BITS);
      if (base != null) {
        lent[block]++;
        return new Window(task, base, blocks[block], column, block);
      }
      shortPeriod.accept(task);
    }
    return null;
  }

  void giveBack(Window window) {
    lent[window.block]--;
  }

  private boolean refill() {
    int free = 0;
    while (free < BLOCKS && lent[free] > 0) {
      free++;
    }
    if (next == tasks.size() || free == BLOCKS) {
      return false;
    }
    block = free;
    first = next;
    int rows = tasks.get(first).rows();
    List<Order> orders = new ArrayList<>();
    while (end < tasks.size()
        && orders.size() < SampledWindows.COLUMNS
        && tasks.get(end).rows() == rows) {
      orders.add(Order.of(tasks.get(end++).a()));
    }
    blocks[block].walk(orders, rows);
    return true;
  }
}
