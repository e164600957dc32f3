package pell.internal.math.infrastructure;

import org.jspecify.annotations.Nullable;
import pell.internal.math.infrastructure.UnitBatch.HalfIntegral;
import pell.internal.math.walk.SizeBatch;
import pell.internal.math.walk.SizeKernel;

/**
 * Finds the sizes of many A, each by the fastest method for it. The method depends on A alone, and
 * so do the last bits of a size. An instance serves one thread.
 */
public final class Units {
  /** Where giant steps overtake the walk, both in vector lanes. */
  public static final long GIANT_STEPS_FROM = 1L << 27;

  private static final boolean VECTORS = SizeKernel.hasVectors();

  private final Sizes scalar = new Sizes();
  private final SizeKernel kernel = SizeKernel.fastest();
  private final @Nullable VectorGiantSteps vector = VECTORS ? new VectorGiantSteps() : null;
  private final SizeBatch walks;
  private final int[] rowOfWalk;

  public Units(int capacity) {
    walks = new SizeBatch(capacity);
    rowOfWalk = new int[capacity];
  }

  /** Tells whether the size of this A is surely that of the walk. */
  public static boolean walks(long a) {
    return VECTORS && a < GIANT_STEPS_FROM;
  }

  /** Fills in the batch's columns. */
  public void find(UnitBatch batch) {
    walks.clear();
    int from = 0;
    int to = 0;
    if (vector != null) {
      for (; from < batch.count() && batch.a(from) < GIANT_STEPS_FROM; from++) {
        walk(batch, from);
      }
      to = from;
      while (to < batch.count() && batch.a(to) <= VectorInfrastructure.MAX_A) {
        to++;
      }
      vector.find(batch, from, to, row -> walk(batch, row));
    }
    for (int row = to; row < batch.count(); row++) {
      batch.set(row, scalar.of(batch.a(row)), HalfIntegral.UNKNOWN);
    }
    kernel.walk(walks);
    for (int i = 0; i < walks.count(); i++) {
      batch.set(rowOfWalk[i], walks.size(i), HalfIntegral.UNKNOWN);
    }
  }

  private void walk(UnitBatch batch, int row) {
    rowOfWalk[walks.count()] = row;
    walks.add(batch.a(row));
  }
}
