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

  public static final int MAX_STEPS = 2048;

  /** θ grows by 1.7 bits a step on average, so in this many it seldom overflows. */
  private static final int SEGMENT = 128;

  // At j·COLUMNS + column: [q, p + √A] = (theta·2^scale), whose norm has the sign (−1)^j. A scale
  // serves a segment of rows.
  private double[] q = new double[2 * COLUMNS];
  private double[] p = new double[q.length];
  private double[] theta = new double[q.length];
  private final int[] scales = new int[(MAX_STEPS / SEGMENT + 2) * COLUMNS];
  private final double[] k = new double[COLUMNS];

  /** θ_{j−1} while step j is taken, on the scale of θ_j. */
  private final double[] previous = new double[COLUMNS];

  // For each column a hash table with chains. Row j is stored as j + 1, and 0 ends a chain.
  private char[] heads = new char[0];
  private char[] links = new char[0];
  private int bucketBits;
  private int n;

  public void start(int column, Infrastructure ring) {
    k[column] = ring.k;
    q[column] = 1;
    p[column] = ring.k;
    theta[column] = 1;
    previous[column] = 1;
    q[COLUMNS + column] = (double) (ring.a - (long) ring.k * ring.k);
    p[COLUMNS + column] = ring.k;
    theta[COLUMNS + column] = ring.k + ring.root;
  }

  /** Fills in the ideals I₀ … I_steps of every column. */
  public void walk(int steps) {
    n = steps;
    bucketBits = Integer.SIZE - Integer.numberOfLeadingZeros(2 * n - 1);
    if (q.length < (n + 2) * COLUMNS) {
      q = Arrays.copyOf(q, (n + n / 8 + 2) * COLUMNS);
      p = Arrays.copyOf(p, q.length);
      theta = Arrays.copyOf(theta, q.length);
      links = new char[q.length];
      heads = new char[8 * q.length];
    }
    Arrays.fill(heads, 0, COLUMNS << bucketBits, (char) 0);
    index(0);
    for (int j = 1; j <= n; j++) {
      if (j % SEGMENT == 0) {
        rescale(j);
      }
      step(j * COLUMNS);
      index(j);
    }
  }

  /** An infinite θ stays so. */
  private void rescale(int j) {
    for (int column = 0; column < COLUMNS; column++) {
      int at = j * COLUMNS + column;
      int bits = Math.min(Double.MAX_EXPONENT - 1, Math.getExponent(theta[at]));
      double factor = Math.scalb(1.0, -bits);
      theta[at] *= factor;
      previous[column] *= factor;
      scales[j / SEGMENT * COLUMNS + column] = scale(j - 1, column) + bits;
    }
  }

  private int scale(int j, int column) {
    return scales[j / SEGMENT * COLUMNS + column];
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
      DoubleVector thetaJ = load(theta, at);
      d.mul(thetaJ).add(load(previous, column)).intoArray(theta, at + COLUMNS);
      thetaJ.intoArray(previous, column);
    }
  }

  private void index(int j) {
    for (int column = 0; column < COLUMNS; column++) {
      int bucket = bucket(column, q[j * COLUMNS + column]);
      links[j * COLUMNS + column] = heads[bucket];
      heads[bucket] = (char) (j + 1);
    }
  }

  private int bucket(int column, double key) {
    long hash = Double.doubleToRawLongBits(key) * 0x9E3779B97F4A7C15L;
    return (column << bucketBits) + (int) (hash >>> (Long.SIZE - bucketBits));
  }

  /** As {@link BabySteps#unitAt}, for the ideal in a slot. */
  public @Nullable Generator unitAt(int column, Ideals ideals, int slot) {
    double key = ideals.q[slot];
    for (int j = heads[bucket(column, key)] - 1; j >= 0; j = links[j * COLUMNS + column] - 1) {
      int at = j * COLUMNS + column;
      if (q[at] == key && (p[at] == ideals.p[slot] || p[at + COLUMNS] == ideals.p[slot])) {
        return Double.isInfinite(theta[at])
            ? null
            : ideals.get(slot).unitOver(generator(j, column), p[at] != ideals.p[slot]);
      }
    }
    return null;
  }

  /** Returns the last ideal with θ &lt; 2^limit and Q ≤ k, or else I₀. Its θ has not overflowed. */
  public Ideal lastBelow(int column, int limit) {
    int j = 0;
    for (int gap = Integer.highestOneBit(n); gap > 0; gap /= 2) {
      int tried = Math.min(n, j + gap);
      j =
          Double.isFinite(theta[tried * COLUMNS + column]) && bits(tried, column) < limit
              ? tried
              : j;
    }
    j -= q[j * COLUMNS + column] <= k[column] ? 0 : 1;
    int at = j * COLUMNS + column;
    return new Ideal((int) q[at], (int) p[at], generator(j, column));
  }

  /** ⌊log₂ θ_n⌋, or 1024 if that has overflowed. */
  public int reach(int column) {
    return Double.isFinite(theta[n * COLUMNS + column]) ? bits(n, column) : 1024;
  }

  private int bits(int j, int column) {
    return scale(j, column) + Math.getExponent(theta[j * COLUMNS + column]);
  }

  private Generator generator(int j, int column) {
    return Generator.of(theta[j * COLUMNS + column], scale(j, column), j % 2 == 1);
  }
}
