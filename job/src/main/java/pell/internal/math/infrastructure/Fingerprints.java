package pell.internal.math.infrastructure;

import static pell.internal.math.walk.Lanes.load;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;
import pell.internal.math.walk.Lanes;

/**
 * Sixteen bits for each row of {@link SampledWindows}, the same for an ideal and its conjugate. A
 * column's lie together, and comparing them all in vectors is quicker than building a hash table.
 */
final class Fingerprints {
  static final int NONE = -1;

  private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;
  private static final int COLUMNS = SampledWindows.COLUMNS;

  /** The number of rows must be a multiple of this. */
  static final int GRAIN = 64;

  private final double[] row = new double[COLUMNS];
  private short[] prints = {};
  private int rows;

  /** Returns 2^52 plus an integer, whose last bits are the fingerprint. */
  static DoubleVector of(DoubleVector q, DoubleVector p, DoubleVector nextP) {
    return q.mul(40503).add(p.sub(nextP).abs()).add(0x1p52);
  }

  private static short print(double[] values, int i) {
    return (short) Double.doubleToRawLongBits(values[i]);
  }

  void reset(int count) {
    rows = count;
    if (prints.length < start(COLUMNS)) {
      prints = new short[start(COLUMNS)];
    }
  }

  /** The gap keeps the columns off the same sets of the cache. */
  private int start(int column) {
    return column * (rows + GRAIN / 2);
  }

  /** Takes a row from the arrays of the windows, and the next P of each column. */
  void put(int i, double[] q, double[] p, double[] nextP) {
    for (int column = 0; column < COLUMNS; column += Lanes.COUNT) {
      int at = i * COLUMNS + column;
      of(load(q, at), load(p, at), load(nextP, column)).intoArray(row, column);
    }
    for (int column = 0, at = i, gap = start(1); column < COLUMNS; column++, at += gap) {
      prints[at] = print(row, column);
    }
  }

  /**
   * Tells whether a column has any of the four fingerprints at i, i + gap, i + 2·gap, i + 3·gap.
   */
  boolean hasAny(int column, double[] values, int i, int gap) {
    ShortVector first = flipped(values, i);
    ShortVector second = flipped(values, i + gap);
    ShortVector third = flipped(values, i + 2 * gap);
    ShortVector fourth = flipped(values, i + 3 * gap);
    ShortVector least = ShortVector.zero(SHORTS);
    for (int at = start(column), end = at + rows; at < end; at += SHORTS.length()) {
      ShortVector v = ShortVector.fromArray(SHORTS, prints, at);
      least = least.min(v.sub(first).min(v.sub(second)).min(v.sub(third).min(v.sub(fourth))));
    }
    return least.eq(Short.MIN_VALUE).anyTrue();
  }

  /** A fingerprint less this is the least short exactly if it is the one at i. */
  private static ShortVector flipped(double[] values, int i) {
    return ShortVector.broadcast(SHORTS, (short) (print(values, i) ^ Short.MIN_VALUE));
  }

  /** Returns the first row from a given one that has the fingerprint at i, or NONE. */
  int find(int column, int from, double[] values, int i) {
    short sought = print(values, i);
    int start = start(column);
    for (int at = from & -SHORTS.length(); at < rows; at += SHORTS.length()) {
      if (ShortVector.fromArray(SHORTS, prints, start + at).eq(sought).anyTrue()) {
        for (int j = Math.max(from, at); j < at + SHORTS.length(); j++) {
          if (prints[start + j] == sought) {
            return j;
          }
        }
      }
    }
    return NONE;
  }
}
