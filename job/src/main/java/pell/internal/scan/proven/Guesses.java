package pell.internal.scan.proven;

import java.util.Arrays;
import java.util.stream.IntStream;
import pell.internal.math.euler.EulerProduct;

/**
 * Turns what the sieve counted of an A's larger primes into a guess at their share of ln L. That
 * makes its Euler product longer for nothing, and so its witness quicker. It decides nothing.
 */
final class Guesses {
  /** The stages from this one on count. The Euler product takes the earlier primes anew. */
  static final int FIRST_COUNTED = 6;

  /** A count does not say which of a stage's primes are inert, which widens the spread by this. */
  private static final double BLUR = 1.25;

  /** By stage, the mean of what its primes add to ln L if they split. */
  private static final double[] MEAN_GAINS = new double[Evidence.STAGES];

  /** By last stage, the guess for an A that fills every quota and has nothing more left over. */
  private static final double[] FILLED = new double[Evidence.STAGES];

  static {
    for (int stage = FIRST_COUNTED; stage < Evidence.STAGES; stage++) {
      MEAN_GAINS[stage] = meanGain(Evidence.depthBefore(stage), Evidence.depth(stage));
      FILLED[stage] =
          FILLED[stage - 1]
              + Arrays.stream(Evidence.bands(stage)).mapToDouble(Guesses::filled).sum();
    }
  }

  private Guesses() {}

  private static double meanGain(int start, int end) {
    return IntStream.range(start, end).map(Evidence::prime).mapToDouble(Evidence::gain).sum()
        / (end - start);
  }

  private static double filled(Band band) {
    return meanGain(band.start(), band.end()) * ((band.end() - band.start()) / 2.0 - band.quota());
  }

  /** The guess from the credit earned in the stages that count, if no more is left over. */
  static double byCredit(int lastStage, int credit) {
    int full = Evidence.fullCredit(lastStage) - Evidence.fullCredit(FIRST_COUNTED - 1);
    return FILLED[lastStage] + (full - credit) / (double) Evidence.CREDIT_UNITS;
  }

  /** What it changes by if a stage leaves so many more inert primes over than it found. */
  static double byLeftOver(int stage, int more) {
    return -MEAN_GAINS[stage] * more;
  }

  /** The standard deviation of ln L around the whole guess, if unseen symbols are coin flips. */
  static double spread(int lastStage) {
    return lastStage < FIRST_COUNTED
        ? EulerProduct.spread(Evidence.prime(Evidence.depthBefore(FIRST_COUNTED)))
        : BLUR * EulerProduct.spread(Evidence.prime(Evidence.depth(lastStage)));
  }
}
