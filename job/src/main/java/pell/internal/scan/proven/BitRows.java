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
  static final int MAX_WORDS = 128;

  /** Not a power of 2, so that the digits of one number fall into different sets of the cache. */
  static final int STRIDE = MAX_WORDS + 8;

  /** {@link #count} gives this many digits. */
  static final int COUNT_DIGITS = 7;

  /** It takes rows in groups of this many. */
  static final int GROUP = 4;

  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  static BitRows fastest() {
    return SizeKernel.hasVectors() ? VectorBitRows.create() : new BitRows();
  }

  /** Counts the set bits of fewer than 128 rows, given by their first bytes, with full adders. */
  void count(byte[] symbols, int[] starts, int rows, long[] digits, int words) {
    for (int i = 0; i < words; i++) {
      long ones = 0;
      long twos = 0;
      long fours = 0;
      long eights = 0;
      long sixteens = 0;
      long thirtyTwos = 0;
      long sixtyFours = 0;
      for (int n = 0, at = i * Long.BYTES; n < rows; n += GROUP) {
        long a = (long) WORD.get(symbols, starts[n] + at);
        long b = (long) WORD.get(symbols, starts[n + 1] + at);
        long twoA = majority(ones, a, b);
        ones ^= a ^ b;
        long c = (long) WORD.get(symbols, starts[n + 2] + at);
        long d = (long) WORD.get(symbols, starts[n + 3] + at);
        long twoB = majority(ones, c, d);
        ones ^= c ^ d;
        long four = majority(twos, twoA, twoB);
        twos ^= twoA ^ twoB;
        long eight = fours & four;
        fours ^= four;
        long sixteen = eights & eight;
        eights ^= eight;
        long thirtyTwo = sixteens & sixteen;
        sixteens ^= sixteen;
        long sixtyFour = thirtyTwos & thirtyTwo;
        thirtyTwos ^= thirtyTwo;
        sixtyFours ^= sixtyFour;
      }
      digits[i] = ones;
      digits[i + STRIDE] = twos;
      digits[i + 2 * STRIDE] = fours;
      digits[i + 3 * STRIDE] = eights;
      digits[i + 4 * STRIDE] = sixteens;
      digits[i + 5 * STRIDE] = thirtyTwos;
      digits[i + 6 * STRIDE] = sixtyFours;
    }
  }

  private static long majority(long a, long b, long c) {
    return (a & b) | ((a ^ b) & c);
  }

  /** Adds a number, times 2^from, to a sum that has {@code to} digits and does not outgrow them. */
  void add(long[] digits, long[] sum, int from, int to, int words) {
    for (int i = 0; i < words; i++) {
      long carry = 0;
      for (int level = from; level < to; level++) {
        long a = digits[i + (level - from) * STRIDE];
        long s = sum[i + level * STRIDE];
        sum[i + level * STRIDE] = a ^ s ^ carry;
        carry = majority(a, s, carry);
      }
    }
  }

  /** Clears the bits of a row where a sum of so many digits is below a number of no more digits. */
  void keepAtLeast(long[] sum, int levels, int number, long[] row, int words) {
    for (int i = 0; i < words; i++) {
      long reaches = -1; // whether the digits so far reach the number's
      for (int level = 0; level < levels; level++) {
        long s = sum[i + level * STRIDE];
        long zero = (number >> level & 1) - 1L;
        reaches = majority(reaches, s, zero);
      }
      row[i] &= reaches;
    }
  }
}
