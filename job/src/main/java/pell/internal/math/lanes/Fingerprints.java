package pell.internal.math.lanes;

import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The fingerprints of the rows of {@link SampledWindows}. Each column has a Bloom filter, which
 * says at one look that a fingerprint is not there, and a list, which is searched in vectors if it
 * may be.
 */
final class Fingerprints {
  static final int NONE = -1;
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;

  private final int[][] lists = new int[SampledWindows.COLUMNS][0];
  private final long[][] filters = new long[SampledWindows.COLUMNS][0];
  private int rows;

  /** A filter has from 32 to 64 bits for each row. */
  void reset(int count, int columns) {
    rows = count;
    int words = Integer.highestOneBit(rows - 1);
    for (int column = 0; column < columns; column++) {
      if (lists[column].length < rows + INTS.length()) {
        lists[column] = new int[rows + INTS.length()];
      }
      if (filters[column].length == words) {
        Arrays.fill(filters[column], 0);
      } else {
        filters[column] = new long[words];
      }
    }
  }

  /** A fingerprint's last two bits tell little. The next twelve choose two bits of a word. */
  private static long bits(int print) {
    return 1L << (print >>> 2) | 1L << (print >>> 8);
  }

  /** Takes some rows of a column, whose fingerprints lie a gap apart. */
  void put(int column, int firstRow, double[] values) {
    long[] filter = filters[column];
    int[] list = lists[column];
    for (int i = 0; i < SampledWindows.GRAIN; i++) {
      int print = BabyStepper.fingerprint(values, column + i * SampledWindows.COLUMNS);
      list[firstRow + i] = print;
      filter[print >>> 14 & filter.length - 1] |= bits(print);
    }
  }

  long[] filter(int column) {
    return filters[column];
  }

  static boolean mayHave(long[] filter, int print) {
    return (~filter[print >>> 14 & filter.length - 1] & bits(print)) == 0;
  }

  /** Returns the first row from a given one that has a fingerprint, or NONE. */
  int find(int column, int from, int sought) {
    int[] list = lists[column];
    for (int at = from; at < rows; at += INTS.length()) {
      if (IntVector.fromArray(INTS, list, at).eq(sought).anyTrue()) {
        for (int row = at; row < Math.min(rows, at + INTS.length()); row++) {
          if (list[row] == sought) {
            return row;
          }
        }
      }
    }
    return NONE;
  }
}
