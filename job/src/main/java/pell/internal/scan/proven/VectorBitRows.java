package pell.internal.scan.proven;

import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.Arrays;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link BitRows} in vectors of up to 512 bits. No method hands a vector to another of ours, since
 * the JIT would put it on the heap wherever it declined to inline the call. An instance serves one
 * thread.
 */
final class VectorBitRows extends BitRows {
  private static final VectorSpecies<Long> SPECIES =
      LongVector.SPECIES_PREFERRED.length() > 8
          ? LongVector.SPECIES_512
          : LongVector.SPECIES_PREFERRED;

  private static final VectorSpecies<Byte> BYTES = SPECIES.withLanes(byte.class);

  /** The carries of so many groups go to the higher digits together. */
  private static final int GROUPS = 4;

  private final long[] eights = new long[GROUPS * STRIDE];
  private final long[] carries = new long[MAX_WORDS];
  private final long[] reached = new long[MAX_WORDS];

  private VectorBitRows() {}

  /** A factory, so that a JVM without the vector module never loads this class. */
  static BitRows create() {
    return new VectorBitRows();
  }

  @Override
  void count(byte[] symbols, int[] starts, int rows, long[] sum, int level, int words) {
    for (int first = 0; first < rows; first += GROUPS * GROUP) {
      for (int group = 0, n = first; group < GROUPS; group++, n += GROUP) {
        if (n < rows) {
          addGroup(symbols, starts, n, sum, level * STRIDE, group * STRIDE, words);
        } else {
          Arrays.fill(eights, group * STRIDE, group * STRIDE + words, 0);
        }
      }
      addEights(sum, (level + 3) * STRIDE, words);
    }
  }

  /** Adds a group of rows to three digits, and keeps the carry in a row of the eights. */
  private void addGroup(
      byte[] symbols, int[] starts, int n, long[] sum, int low, int out, int words) {
    int s0 = starts[n];
    int s1 = starts[n + 1];
    int s2 = starts[n + 2];
    int s3 = starts[n + 3];
    int s4 = starts[n + 4];
    int s5 = starts[n + 5];
    int s6 = starts[n + 6];
    int s7 = starts[n + 7];
    for (int i = 0; i < words; i += SPECIES.length()) {
      int at = i * Long.BYTES;
      LongVector ones = LongVector.fromArray(SPECIES, sum, low + i);
      LongVector twos = LongVector.fromArray(SPECIES, sum, low + i + STRIDE);
      LongVector fours = LongVector.fromArray(SPECIES, sum, low + i + 2 * STRIDE);
      LongVector odd;
      LongVector r0 = ByteVector.fromArray(BYTES, symbols, s0 + at).reinterpretAsLongs();
      LongVector r1 = ByteVector.fromArray(BYTES, symbols, s1 + at).reinterpretAsLongs();
      odd = r0.lanewise(XOR, r1);
      LongVector twoA = r0.and(r1).or(odd.and(ones));
      ones = ones.lanewise(XOR, odd);
      LongVector r2 = ByteVector.fromArray(BYTES, symbols, s2 + at).reinterpretAsLongs();
      LongVector r3 = ByteVector.fromArray(BYTES, symbols, s3 + at).reinterpretAsLongs();
      odd = r2.lanewise(XOR, r3);
      LongVector twoB = r2.and(r3).or(odd.and(ones));
      ones = ones.lanewise(XOR, odd);
      odd = twoA.lanewise(XOR, twoB);
      LongVector fourA = twoA.and(twoB).or(odd.and(twos));
      twos = twos.lanewise(XOR, odd);
      LongVector r4 = ByteVector.fromArray(BYTES, symbols, s4 + at).reinterpretAsLongs();
      LongVector r5 = ByteVector.fromArray(BYTES, symbols, s5 + at).reinterpretAsLongs();
      odd = r4.lanewise(XOR, r5);
      LongVector twoC = r4.and(r5).or(odd.and(ones));
      ones = ones.lanewise(XOR, odd);
      LongVector r6 = ByteVector.fromArray(BYTES, symbols, s6 + at).reinterpretAsLongs();
      LongVector r7 = ByteVector.fromArray(BYTES, symbols, s7 + at).reinterpretAsLongs();
      odd = r6.lanewise(XOR, r7);
      LongVector twoD = r6.and(r7).or(odd.and(ones));
      ones = ones.lanewise(XOR, odd);
      odd = twoC.lanewise(XOR, twoD);
      LongVector fourB = twoC.and(twoD).or(odd.and(twos));
      twos = twos.lanewise(XOR, odd);
      odd = fourA.lanewise(XOR, fourB);
      LongVector carry = fourA.and(fourB).or(odd.and(fours));
      fours = fours.lanewise(XOR, odd);
      ones.intoArray(sum, low + i);
      twos.intoArray(sum, low + i + STRIDE);
      fours.intoArray(sum, low + i + 2 * STRIDE);
      carry.intoArray(eights, out + i);
    }
  }

  /** Adds the rows of the eights to the last five digits of a count. */
  private void addEights(long[] sum, int low, int words) {
    for (int i = 0; i < words; i += SPECIES.length()) {
      LongVector ones = LongVector.fromArray(SPECIES, sum, low + i);
      LongVector twos = LongVector.fromArray(SPECIES, sum, low + i + STRIDE);
      LongVector odd;
      LongVector r0 = LongVector.fromArray(SPECIES, eights, i);
      LongVector r1 = LongVector.fromArray(SPECIES, eights, i + STRIDE);
      odd = r0.lanewise(XOR, r1);
      LongVector twoA = r0.and(r1).or(odd.and(ones));
      ones = ones.lanewise(XOR, odd);
      LongVector r2 = LongVector.fromArray(SPECIES, eights, i + 2 * STRIDE);
      LongVector r3 = LongVector.fromArray(SPECIES, eights, i + 3 * STRIDE);
      odd = r2.lanewise(XOR, r3);
      LongVector twoB = r2.and(r3).or(odd.and(ones));
      ones = ones.lanewise(XOR, odd);
      odd = twoA.lanewise(XOR, twoB);
      LongVector four = twoA.and(twoB).or(odd.and(twos));
      twos = twos.lanewise(XOR, odd);
      ones.intoArray(sum, low + i);
      twos.intoArray(sum, low + i + STRIDE);
      LongVector fours = LongVector.fromArray(SPECIES, sum, low + i + 2 * STRIDE);
      fours.lanewise(XOR, four).intoArray(sum, low + i + 2 * STRIDE);
      LongVector carry = fours.and(four);
      LongVector digit = LongVector.fromArray(SPECIES, sum, low + i + 3 * STRIDE);
      digit.lanewise(XOR, carry).intoArray(sum, low + i + 3 * STRIDE);
      LongVector last = LongVector.fromArray(SPECIES, sum, low + i + 4 * STRIDE);
      last.lanewise(XOR, digit.and(carry)).intoArray(sum, low + i + 4 * STRIDE);
    }
  }

  @Override
  void add(long[] digits, int first, int end, long[] sum, int from, int to, int words) {
    int length = end - first;
    Arrays.fill(carries, 0, words, 0);
    for (int n = 0; n < length; n++) {
      addDigit(digits, (first + n) * STRIDE, sum, (from + n) * STRIDE, words);
    }
    for (int level = from + length; level < to; level++) {
      addCarries(sum, level * STRIDE, words);
    }
  }

  private void addDigit(long[] digits, int digit, long[] sum, int at, int words) {
    for (int i = 0; i < words; i += SPECIES.length()) {
      LongVector a = LongVector.fromArray(SPECIES, digits, digit + i);
      LongVector s = LongVector.fromArray(SPECIES, sum, at + i);
      LongVector carry = LongVector.fromArray(SPECIES, carries, i);
      LongVector odd = a.lanewise(XOR, s);
      odd.lanewise(XOR, carry).intoArray(sum, at + i);
      a.and(s).or(odd.and(carry)).intoArray(carries, i);
    }
  }

  private void addCarries(long[] sum, int at, int words) {
    for (int i = 0; i < words; i += SPECIES.length()) {
      LongVector s = LongVector.fromArray(SPECIES, sum, at + i);
      LongVector carry = LongVector.fromArray(SPECIES, carries, i);
      s.lanewise(XOR, carry).intoArray(sum, at + i);
      s.and(carry).intoArray(carries, i);
    }
  }

  @Override
  void moveUpTo(int quota, long[] sum, int levels, long[] taken, int words) {
    findReaching(sum, levels, quota, words);
    Arrays.fill(carries, 0, words, 0);
    for (int level = 0; level < Math.min(levels, COUNT_DIGITS - 1); level++) {
      moveDigit(-(quota >> level & 1), sum, taken, level * STRIDE, words);
    }
    if (levels == COUNT_DIGITS) {
      Arrays.fill(sum, (levels - 1) * STRIDE, (levels - 1) * STRIDE + words, 0);
    }
  }

  private void moveDigit(long quotaDigit, long[] sum, long[] taken, int at, int words) {
    LongVector q = LongVector.broadcast(SPECIES, quotaDigit);
    for (int i = 0; i < words; i += SPECIES.length()) {
      LongVector s = LongVector.fromArray(SPECIES, sum, at + i);
      LongVector reaches = LongVector.fromArray(SPECIES, reached, i);
      LongVector borrow = LongVector.fromArray(SPECIES, carries, i);
      LongVector odd = s.lanewise(XOR, q);
      s.lanewise(XOR, odd.and(reaches)).intoArray(taken, at + i);
      odd.lanewise(XOR, borrow).and(reaches).intoArray(sum, at + i);
      borrow.lanewise(XOR, odd.and(q.lanewise(XOR, borrow))).intoArray(carries, i);
    }
  }

  @Override
  void keepAtLeast(long[] sum, int levels, int number, long[] row, int words) {
    findReaching(sum, levels, number, words);
    and(reached, 0, row, words);
  }

  /** Sets the bits of {@link #reached} where a sum is at least a positive number. */
  private void findReaching(long[] sum, int levels, int number, int words) {
    int lowest = Integer.numberOfTrailingZeros(number);
    System.arraycopy(sum, lowest * STRIDE, reached, 0, words);
    for (int level = lowest + 1; level < levels; level++) {
      if ((number >> level & 1) == 1) {
        and(sum, level * STRIDE, reached, words);
      } else {
        or(sum, level * STRIDE, reached, words);
      }
    }
  }

  private static void and(long[] digits, int at, long[] row, int words) {
    for (int i = 0; i < words; i += SPECIES.length()) {
      LongVector.fromArray(SPECIES, row, i)
          .and(LongVector.fromArray(SPECIES, digits, at + i))
          .intoArray(row, i);
    }
  }

  private static void or(long[] digits, int at, long[] row, int words) {
    for (int i = 0; i < words; i += SPECIES.length()) {
      LongVector.fromArray(SPECIES, row, i)
          .or(LongVector.fromArray(SPECIES, digits, at + i))
          .intoArray(row, i);
    }
  }
}
