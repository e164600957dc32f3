package pell.internal.scan.proven;

import java.util.Arrays;

/** A sum for each A of a row, in bit slices. It must stay below 2^13, as losses and counts do. */
final class BitCounter {
  private static final int MAX_GATHERED = (1 << BitRows.COUNT_DIGITS) - BitRows.GROUP;
  private static final int LEVELS = 13;

  private final BitRows rows;
  private final long[] sum = new long[LEVELS * BitRows.STRIDE];

  /** A count, and zeros above its digits. */
  private final long[] digits = new long[sum.length];

  private final int[] starts = new int[MAX_GATHERED];
  private int gathered;
  private int words;

  /** No sum is larger. The digits above its own hold anything. */
  private int most;

  BitCounter(BitRows rows) {
    this.rows = rows;
  }

  void reset(int rowWords) {
    words = rowWords;
    most = 0;
  }

  /** Takes the row that starts at a byte, for the next addition. There is room for 120. */
  void gather(int start) {
    starts[gathered++] = start;
  }

  /** Adds 2^level for each set bit of the rows gathered from an array, whose first row is zeros. */
  void addGathered(byte[] symbols, int level) {
    if (gathered == 0) {
      return;
    }
    int before = levels();
    most += gathered << level;
    for (int fresh = before; fresh < levels(); fresh++) {
      Arrays.fill(sum, fresh * BitRows.STRIDE, fresh * BitRows.STRIDE + words, 0);
    }
    while (gathered % BitRows.GROUP != 0) {
      gather(0);
    }
    rows.count(symbols, starts, gathered, digits, words);
    rows.add(digits, sum, level, levels(), words);
    gathered = 0;
  }

  /** Takes over another's sums, only to be read. */
  void copy(BitCounter other) {
    most = other.most;
    for (int level = 0; level < levels(); level++) {
      System.arraycopy(other.sum, level * BitRows.STRIDE, sum, level * BitRows.STRIDE, other.words);
    }
  }

  /** The sum of the j-th A. */
  int get(int j) {
    int value = 0;
    for (int level = 0; level < levels(); level++) {
      value |= (int) (sum[level * BitRows.STRIDE + j / Long.SIZE] >>> j & 1) << level;
    }
    return value;
  }

  private int levels() {
    return Integer.SIZE - Integer.numberOfLeadingZeros(most);
  }

  /** Clears the bits of the A whose sum is below a number. */
  void keepAtLeast(int number, long[] row) {
    if (number > most) {
      Arrays.fill(row, 0, words, 0);
    } else if (number > 0) {
      rows.keepAtLeast(sum, levels(), number, row, words);
    }
  }
}
