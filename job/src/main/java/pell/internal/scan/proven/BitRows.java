package pell.internal.scan.proven;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import pell.internal.math.walk.SizeKernel;

/**
 * Arithmetic in bit slices: a row has one bit for each A of a residue class, and a number for each
 * A is a row for each binary digit, {@link #STRIDE} words apart. This class uses plain words. A
 * count of words is a multiple of 8, so that {@link VectorBitRows} needs no remainder loop.
 */
class BitRows {
  static final int MAX_WORDS = 1024;

  /** Not a power of 2, so that the digits of one number fall into different sets of the cache. */
  static final int STRIDE = MAX_WORDS + 8;

  /** {@link #count} works on this many digits. */
  static final int COUNT_DIGITS = 8;

  /** It takes rows in groups of this many. A processor can fetch so many ahead at once. */
  static final int GROUP = 8;

  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  static BitRows fastest() {
    return SizeKernel.hasVectors() ? VectorBitRows.create() : new BitRows();
  }

  /** Adds 2^level to a sum for each set bit of some rows, which are given by their first bytes. */
  void count(byte[] symbols, int[] starts, int rows, long[] sum, int level, int words) {
    for (int n = 0; n < rows; n += GROUP) {
      for (int i = 0; i < words; i++) {
        int at = i + level * STRIDE;
        long fourA = addFour(symbols, starts, n, i, sum, at);
        long fourB = addFour(symbols, starts, n + 4, i, sum, at);
        long carry = addTwo(fourA, fourB, sum, at + 2 * STRIDE);
        for (int digit = 3; digit < COUNT_DIGITS; digit++) {
          carry = addTwo(carry, 0, sum, at + digit * STRIDE);
        }
      }
    }
  }

  /** Adds the i-th words of four rows to two digits, and returns the carry. */
  private static long addFour(byte[] symbols, int[] starts, int n, int i, long[] sum, int at) {
    long twoA = addTwo(word(symbols, starts[n], i), word(symbols, starts[n + 1], i), sum, at);
    long twoB = addTwo(word(symbols, starts[n + 2], i), word(symbols, starts[n + 3], i), sum, at);
    return addTwo(twoA, twoB, sum, at + STRIDE);
  }

  private static long word(byte[] symbols, int start, int i) {
    return (long) WORD.get(symbols, start + i * Long.BYTES);
  }

  /** Adds two words to one digit, and returns the carry. */
  private static long addTwo(long a, long b, long[] sum, int at) {
    long digit = sum[at];
    sum[at] = digit ^ a ^ b;
    return majority(digit, a, b);
  }

  private static long majority(long a, long b, long c) {
    return (a & b) | ((a ^ b) & c);
  }

  /**
   * Adds the digits of a number from {@code first} to before {@code end}, times 2^from, to a sum
   * that has {@code to} digits and does not outgrow them.
   */
  void add(long[] digits, int first, int end, long[] sum, int from, int to, int words) {
    for (int i = 0; i < words; i++) {
      long carry = 0;
      for (int level = from, digit = first; level < to; level++, digit++) {
        carry =
            addTwo(digit < end ? digits[i + digit * STRIDE] : 0, carry, sum, i + level * STRIDE);
      }
    }
  }

  /** As {@link BitCounter#moveUpTo}. Neither the sums nor the quota have more digits than given. */
  void moveUpTo(int quota, long[] sum, int levels, long[] taken, int words) {
    for (int i = 0; i < words; i++) {
      long reaches = reaches(sum, i, levels, quota);
      long borrow = 0;
      for (int level = 0; level < Math.min(levels, COUNT_DIGITS - 1); level++) {
        long s = sum[i + level * STRIDE];
        long q = -(quota >> level & 1);
        taken[i + level * STRIDE] = s ^ ((s ^ q) & reaches);
        sum[i + level * STRIDE] = (s ^ q ^ borrow) & reaches;
        borrow = majority(~s, q, borrow);
      }
      sum[i + (COUNT_DIGITS - 1) * STRIDE] = 0;
    }
  }

  /**
   * Clears the bits of a row where a sum of so many digits is below a positive number of no more
   * digits.
   */
  void keepAtLeast(long[] sum, int levels, int number, long[] row, int words) {
    for (int i = 0; i < words; i++) {
      row[i] &= reaches(sum, i, levels, number);
    }
  }

  private static long reaches(long[] sum, int i, int levels, int number) {
    long reaches = -1; // whether the digits so far reach the number's
    for (int level = 0; level < levels; level++) {
      reaches = majority(reaches, sum[i + level * STRIDE], (number >> level & 1) - 1L);
    }
    return reaches;
  }
}
