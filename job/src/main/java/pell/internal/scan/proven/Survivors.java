package pell.internal.scan.proven;

import java.util.Arrays;
import java.util.stream.IntStream;
import pell.internal.math.euler.EulerProduct;
import pell.internal.math.euler.EulerProducts;

/**
 * Ascending A that no bound excludes, each with what the sieve counted of its larger primes. That
 * makes its Euler product longer for nothing, and so its witness quicker.
 */
final class Survivors {
  /**
   * The counts of the stages from this one on are kept. The product takes the earlier primes anew.
   */
  static final int FIRST_COUNTED = 4;

  /** Each count, plus 1, has this many bits of a survivor's {@code counts}; 0 if none was taken. */
  static final int COUNT_BITS = 12;

  /** A block is shorter than 2^35, so an offset in it and the counts fit a long. */
  private static final int SHIFT = COUNT_BITS * (Evidence.STAGES - FIRST_COUNTED);

  /** By stage, the mean of 1/p over its primes. */
  private static final double[] RECIPROCALS =
      IntStream.range(0, Evidence.STAGES)
          .mapToDouble(
              stage ->
                  IntStream.range(stage == 0 ? 0 : Evidence.depth(stage - 1), Evidence.depth(stage))
                      .mapToDouble(i -> 1.0 / Evidence.prime(i))
                      .average()
                      .orElseThrow())
          .toArray();

  /** A count does not say which of a stage's primes are inert, which widens the spread by this. */
  private static final double BLUR = 1.25;

  private final long from;
  private final long[] packed;

  /** Takes the ascending results of {@link #pack}. */
  Survivors(long from, long[] packed) {
    this.from = from;
    this.packed = packed;
  }

  static long pack(long offset, int counts) {
    return offset << SHIFT | counts;
  }

  static long offset(long packed) {
    return packed >>> SHIFT;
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

  /** Returns −1 if the sieve did not get to that stage. */
  private int inert(int n, int stage) {
    return ((int) (packed[n] >>> (COUNT_BITS * (stage - FIRST_COUNTED))) & ((1 << COUNT_BITS) - 1))
        - 1;
  }

  /** A guess at L for each. */
  double[] products() {
    double[] products = EulerProducts.guess(as(), Evidence.depth(FIRST_COUNTED - 1));
    for (int n = 0; n < products.length; n++) {
      for (int stage = FIRST_COUNTED; stage < Evidence.STAGES && inert(n, stage) >= 0; stage++) {
        int primes = Evidence.depth(stage) - Evidence.depth(stage - 1);
        products[n] *= 1 + RECIPROCALS[stage] * (primes - 2 * inert(n, stage));
      }
    }
    return products;
  }

  /** The standard deviation of each ln L around its guess, if the unseen symbols are coin flips. */
  double[] spreads() {
    double[] spreads = new double[packed.length];
    for (int n = 0; n < spreads.length; n++) {
      int stage = FIRST_COUNTED;
      while (stage < Evidence.STAGES && inert(n, stage) >= 0) {
        stage++;
      }
      spreads[n] =
          EulerProduct.spread(Evidence.prime(Evidence.depth(stage - 1)))
              * (stage > FIRST_COUNTED ? BLUR : 1);
    }
    return spreads;
  }
}
