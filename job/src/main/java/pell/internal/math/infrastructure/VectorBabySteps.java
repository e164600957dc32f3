package pell.internal.math.infrastructure;

import static pell.internal.math.walk.Lanes.load;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.Nullable;
import pell.internal.math.walk.Lanes;

/**
 * The windows of {@link BabySteps} for several A at once, one in each column. They serve witnesses
 * only: a short period is walked round and round, and a unit that is found need not be the least.
 */
public final class VectorBabySteps {
  public static final int COLUMNS = 32;

  /** θ grows by 1.7 bits a step on average, so at this length it seldom overflows. */
  public static final int MAX_STEPS = 512;

  private static final int FILTER_BITS = 13;
  private static final int FILTER_WORDS = (1 << FILTER_BITS) / Long.SIZE;

  // At j·COLUMNS + column: [q, p + √A] = (theta), whose norm has the sign (−1)^j.
  private final double[] q = new double[(MAX_STEPS + 2) * COLUMNS];
  private final double[] p = new double[q.length];
  private final double[] theta = new double[q.length];
  private final double[] k = new double[COLUMNS];

  /** For each column, a bit at the hash of each of its Q. */
  private final long[] filter = new long[COLUMNS * FILTER_WORDS];

  private int n;

  public void start(int column, Infrastructure ring) {
    k[column] = ring.k;
    q[column] = 1;
    p[column] = ring.k;
    theta[column] = 1;
    q[COLUMNS + column] = (double) (ring.a - (long) ring.k * ring.k);
    p[COLUMNS + column] = ring.k;
    theta[COLUMNS + column] = ring.k + ring.root;
  }

  /** Fills in the ideals I₀ … I_steps of every column. */
  public void walk(int steps) {
    n = steps;
    Arrays.fill(filter, 0);
    index(0);
    for (int j = 1; j <= n; j++) {
      step(j * COLUMNS);
      index(j * COLUMNS);
    }
  }

  private void step(int row) {
    for (int column = 0; column < COLUMNS; column += Lanes.COUNT) {
      int at = row + column;
      DoubleVector pj = load(p, at);
      DoubleVector qj = load(q, at);
      DoubleVector d = Lanes.floorDiv(load(k, column).add(pj), qj);
      DoubleVector nextP = d.mul(qj).sub(pj);
      nextP.intoArray(p, at + COLUMNS);
      d.mul(pj.sub(nextP)).add(load(q, at - COLUMNS)).intoArray(q, at + COLUMNS);
      d.mul(load(theta, at)).add(load(theta, at - COLUMNS)).intoArray(theta, at + COLUMNS);
    }
  }

  private void index(int row) {
    for (int column = 0; column < COLUMNS; column++) {
      int bit = hash(q[row + column]);
      filter[word(column, bit)] |= 1L << bit;
    }
  }

  private static int hash(double key) {
    return (int)
        ((Double.doubleToRawLongBits(key) * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - FILTER_BITS));
  }

  private static int word(int column, int bit) {
    return column * FILTER_WORDS + (bit >>> 6);
  }

  /** Tells quickly whether an ideal with this Q may be in the column's window. */
  public boolean mayHold(int column, double key) {
    int bit = hash(key);
    return (filter[word(column, bit)] >>> bit & 1) != 0;
  }

  /** As {@link BabySteps#unitAt}. */
  public @Nullable Generator unitAt(int column, Ideal ideal) {
    double key = ideal.q();
    for (int j = 0, at = column; j <= n; j++, at += COLUMNS) {
      if (q[at] == key && (p[at] == ideal.p() || p[at + COLUMNS] == ideal.p())) {
        if (Double.isInfinite(theta[at])) {
          return null;
        }
        return ideal.unitOver(Generator.of(theta[at], 0, j % 2 == 1), p[at] != ideal.p());
      }
    }
    return null;
  }

  /** Returns the last ideal with θ &lt; 2^limit and Q ≤ k, or else I₀. */
  public Ideal lastBelow(int column, int limit) {
    double ceiling = Math.scalb(1.0, limit); // an infinite θ is never below it
    int j = 0;
    for (int gap = Integer.highestOneBit(n); gap > 0; gap /= 2) {
      int tried = Math.min(n, j + gap);
      j = theta[tried * COLUMNS + column] < ceiling ? tried : j;
    }
    j -= q[j * COLUMNS + column] <= k[column] ? 0 : 1;
    int at = j * COLUMNS + column;
    return new Ideal((int) q[at], (int) p[at], Generator.of(theta[at], 0, j % 2 == 1));
  }

  /** ⌊log₂ θ_n⌋, or 1024 if that has overflowed. */
  public int reach(int column) {
    return Math.getExponent(theta[n * COLUMNS + column]);
  }
}
