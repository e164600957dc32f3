package pell.internal.scan.proven;

import java.util.Arrays;
import java.util.stream.IntStream;
import pell.internal.math.euler.EulerProducts;

/** Ascending A that no bound excludes, each with its last stage and the sieve's {@link Guesses}. */
final class Survivors {
  // From the top, a long holds an offset in a block, which is below 2^40, a stage and a guess.
  private static final int STAGE_BITS = 4;
  private static final int GUESS_BITS = Short.SIZE;

  /** A guess is below 1/2 in size. */
  private static final double GUESS_UNIT = 0x1p-16;

  private static final double[] SPREADS =
      IntStream.range(0, Evidence.STAGES).mapToDouble(Guesses::spread).toArray();

  private final long from;
  private final long[] packed;

  /** Takes the ascending results of {@link #pack}. */
  Survivors(long from, long[] packed) {
    this.from = from;
    this.packed = packed;
  }

  static long pack(long offset, int lastStage, double guess) {
    return (offset << STAGE_BITS | lastStage) << GUESS_BITS
        | Short.toUnsignedLong((short) (guess / GUESS_UNIT));
  }

  static long offset(long packed) {
    return packed >>> (STAGE_BITS + GUESS_BITS);
  }

  int count() {
    return packed.length;
  }

  Survivors part(int first, int end) {
    return new Survivors(from, Arrays.copyOfRange(packed, first, end));
  }

  long[] as() {
    return Arrays.stream(packed).map(one -> from + offset(one)).toArray();
  }

  /** A guess at L for each. */
  double[] products() {
    double[] products = EulerProducts.guess(as(), Evidence.depthBefore(Guesses.FIRST_COUNTED));
    Arrays.setAll(products, n -> products[n] * (1 + GUESS_UNIT * (short) packed[n]));
    return products;
  }

  /** The standard deviation of each ln L around its guess. */
  double[] spreads() {
    return Arrays.stream(packed)
        .mapToDouble(one -> SPREADS[(int) (one >>> GUESS_BITS) & ((1 << STAGE_BITS) - 1)])
        .toArray();
  }
}
