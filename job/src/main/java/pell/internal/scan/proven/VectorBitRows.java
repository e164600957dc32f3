package pell.internal.scan.proven;

import static jdk.incubator.vector.VectorOperators.AND;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link BitRows}, formula for formula, in vectors of up to 512 bits. */
final class VectorBitRows extends BitRows {
  private static final VectorSpecies<Long> SPECIES =
      LongVector.SPECIES_PREFERRED.length() > 8
          ? LongVector.SPECIES_512
          : LongVector.SPECIES_PREFERRED;

  private static final VectorSpecies<Byte> BYTES = SPECIES.withLanes(byte.class);

  private VectorBitRows() {}

  /** A factory, so that a JVM without the vector module never loads this class. */
  static BitRows create() {
    return new VectorBitRows();
  }

  @Override
  void count(byte[] symbols, int[] starts, int rows, long[] digits, int words) {
    for (int i = 0; i < words; i += SPECIES.length()) {
      countColumn(symbols, starts, rows, digits, i);
    }
  }

  private static void countColumn(byte[] symbols, int[] starts, int rows, long[] digits, int i) {
    ByteVector ones = ByteVector.zero(BYTES);
    ByteVector twos = ones;
    ByteVector fours = ones;
    ByteVector eights = ones;
    ByteVector sixteens = ones;
    ByteVector thirtyTwos = ones;
    ByteVector sixtyFours = ones;
    for (int n = 0, at = i * Long.BYTES; n < rows; n += GROUP) {
      ByteVector a = ByteVector.fromArray(BYTES, symbols, starts[n] + at);
      ByteVector b = ByteVector.fromArray(BYTES, symbols, starts[n + 1] + at);
      ByteVector twoA = majority(ones, a, b);
      ones = parity(ones, a, b);
      ByteVector c = ByteVector.fromArray(BYTES, symbols, starts[n + 2] + at);
      ByteVector d = ByteVector.fromArray(BYTES, symbols, starts[n + 3] + at);
      ByteVector twoB = majority(ones, c, d);
      ones = parity(ones, c, d);
      ByteVector four = majority(twos, twoA, twoB);
      twos = parity(twos, twoA, twoB);
      ByteVector eight = fours.lanewise(AND, four);
      fours = fours.lanewise(XOR, four);
      ByteVector sixteen = eights.lanewise(AND, eight);
      eights = eights.lanewise(XOR, eight);
      ByteVector thirtyTwo = sixteens.lanewise(AND, sixteen);
      sixteens = sixteens.lanewise(XOR, sixteen);
      ByteVector sixtyFour = thirtyTwos.lanewise(AND, thirtyTwo);
      thirtyTwos = thirtyTwos.lanewise(XOR, thirtyTwo);
      sixtyFours = sixtyFours.lanewise(XOR, sixtyFour);
    }
    ones.reinterpretAsLongs().intoArray(digits, i);
    twos.reinterpretAsLongs().intoArray(digits, i + STRIDE);
    fours.reinterpretAsLongs().intoArray(digits, i + 2 * STRIDE);
    eights.reinterpretAsLongs().intoArray(digits, i + 3 * STRIDE);
    sixteens.reinterpretAsLongs().intoArray(digits, i + 4 * STRIDE);
    thirtyTwos.reinterpretAsLongs().intoArray(digits, i + 5 * STRIDE);
    sixtyFours.reinterpretAsLongs().intoArray(digits, i + 6 * STRIDE);
  }

  private static ByteVector majority(ByteVector a, ByteVector b, ByteVector c) {
    return a.lanewise(AND, b).lanewise(XOR, a.lanewise(XOR, b).lanewise(AND, c));
  }

  private static ByteVector parity(ByteVector a, ByteVector b, ByteVector c) {
    return a.lanewise(XOR, b).lanewise(XOR, c);
  }

  @Override
  void add(long[] digits, long[] sum, int from, int to, int words) {
    for (int i = 0; i < words; i += SPECIES.length()) {
      LongVector carry = LongVector.zero(SPECIES);
      for (int level = from; level < to; level++) {
        LongVector a = LongVector.fromArray(SPECIES, digits, i + (level - from) * STRIDE);
        LongVector s = LongVector.fromArray(SPECIES, sum, i + level * STRIDE);
        LongVector odd = a.lanewise(XOR, s);
        odd.lanewise(XOR, carry).intoArray(sum, i + level * STRIDE);
        carry = a.and(s).or(odd.and(carry));
      }
    }
  }

  @Override
  void keepAtLeast(long[] sum, int levels, int number, long[] row, int words) {
    for (int i = 0; i < words; i += SPECIES.length()) {
      LongVector reaches = LongVector.broadcast(SPECIES, -1L);
      for (int level = 0; level < levels; level++) {
        LongVector s = LongVector.fromArray(SPECIES, sum, i + level * STRIDE);
        LongVector zero = LongVector.broadcast(SPECIES, (number >> level & 1) - 1L);
        reaches = reaches.and(s).or(reaches.lanewise(XOR, s).and(zero));
      }
      LongVector.fromArray(SPECIES, row, i).and(reaches).intoArray(row, i);
    }
  }
}
