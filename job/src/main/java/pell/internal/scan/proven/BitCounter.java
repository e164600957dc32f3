package pell.internal.scan.proven;

import java.util.Arrays;

/** A sum for each A of a row, in bit slices. It must stay below 2^16, as losses and credits do. */
final class BitCounter {
  private static final int LEVELS = 16;

  private final BitRows rows;

  /** Invariant: every digit is 0 above those of {@link #most}, and beyond the row's words. */
  private final long[] sum = new long[LEVELS * BitRows.STRIDE];

  private final int[] starts = new int[Band.MAX_SIZE];
  private int gathered;
  private int words;

  /** No sum is larger. */
  private int most;

  BitCounter(BitRows rows) {
    this.rows = rows;
  }

  void reset(int rowWords) {
    clearFrom(0);
    words = rowWords;
    most = 0;
  }

  private void clearFrom(int first) {
    for (int level = first; level < levels(); level++) {
      Arrays.fill(sum, level * BitRows.STRIDE, level * BitRows.STRIDE + words, 0);
    }
  }

  /** Takes the row that starts at a byte, for the next addition. There is room for a band. */
  void gather(int start) {
    starts[gathered++] = start;
  }

  /**
   * Adds 2^level for each set bit of the rows gathered from an array, whose first row is zeros. The
   * digits from that level on must fit a byte afterwards.
   */
  void addGathered(byte[] symbols, int level) {
    most += gathered << level;
    if (levels() > level + BitRows.COUNT_DIGITS) {
      throw new IllegalStateException("a count of up to " + most + " outgrows its digits");
    }
    while (gathered % BitRows.GROUP != 0) {
      gather(0);
    }
    rows.count(symbols, starts, gathered, sum, level, words);
    gathered = 0;
  }

  /** Adds a multiple of another's sums. */
  void add(BitCounter other, int factor) {
    for (int bits = factor; bits != 0; bits &= bits - 1) {
      int level = Integer.numberOfTrailingZeros(bits);
      most += other.most << level;
      rows.add(other.sum, 0, other.levels(), sum, level, levels(), words);
    }
  }

  /** Adds another's sums without their last digits. */
  void addRoundedDown(BitCounter other, int digits) {
    if (other.levels() > digits) {
      most += other.most >> digits;
      rows.add(other.sum, digits, other.levels(), sum, 0, levels(), words);
    }
  }

  /**
   * Moves as much as there is, up to a quota below 128, from each sum to another counter, whose own
   * sums are lost. The sums must fit a byte, and what is left of them is kept modulo 128.
   */
  void moveUpTo(int quota, BitCounter taken) {
    taken.reset(words);
    rows.moveUpTo(quota, sum, levelsOf(Math.max(most, quota)), taken.sum, words);
    taken.most = Math.min(most, quota);
    most = Math.min(Band.MAX_SIZE - 1, Math.max(0, most - quota));
  }

  void copy(BitCounter other) {
    clearFrom(words == other.words ? other.levels() : 0);
    words = other.words;
    most = other.most;
    for (int level = 0; level < levels(); level++) {
      System.arraycopy(other.sum, level * BitRows.STRIDE, sum, level * BitRows.STRIDE, words);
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
    return levelsOf(most);
  }

  private static int levelsOf(int number) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(number);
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
