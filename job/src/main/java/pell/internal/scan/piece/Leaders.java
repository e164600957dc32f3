package pell.internal.scan.piece;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pell.internal.math.arith.Roots;
import pell.internal.math.size.ComparableSize;

/** Follows sizes in ascending order of A and keeps the {@link Maxima} among them. */
public final class Leaders {
  private final List<Long> records = new ArrayList<>();
  private final List<Long> localMaxima = new ArrayList<>();
  private @Nullable ComparableSize record;
  private @Nullable ComparableSize local;
  private long intervalEnd;

  public void offerAll(Rows rows) {
    for (int i = 0; i < rows.count(); i++) {
      if (local == null || rows.a[i] > intervalEnd || !local.plainlyExceeds(rows.log10X[i])) {
        offer(rows.size(i));
      }
    }
  }

  public void offer(ComparableSize size) {
    if (local == null || size.a() > intervalEnd) {
      long k = Roots.floorSqrt(size.a());
      intervalEnd = k * k + 2 * k;
      localMaxima.add(size.a());
    } else if (size.exceeds(local)) {
      localMaxima.set(localMaxima.size() - 1, size.a());
    } else {
      return;
    }
    local = size;
    if (record == null || size.exceeds(record)) {
      record = size;
      records.add(size.a());
    }
  }

  /** The largest so far, if there was any. */
  public @Nullable ComparableSize record() {
    return record;
  }

  public Maxima maxima() {
    return new Maxima(records, localMaxima);
  }
}
