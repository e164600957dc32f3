package pell.internal.scan.proven;

import java.util.Arrays;
import java.util.stream.IntStream;
import pell.internal.math.arcs.Bins;
import pell.internal.math.arcs.LargePrimes;

/**
 * The arc sum over the norms Q that have no weighted prime in view, for the worst A that fills
 * every quota: the one whose other primes that are not inert come as early as they can.
 */
final class WorstPrimes {
  private WorstPrimes() {}

  /** Returns at each bin an upper bound on Σ 2^ω(Q)·W(r/Q), with a stage's primes in view. */
  static double[] arcSums(int stage, Bins scale, int bins) {
    IntStream notInert =
        IntStream.rangeClosed(0, stage)
            .mapToObj(Evidence::bands)
            .flatMap(Arrays::stream)
            .flatMapToInt(band -> IntStream.range(band.start(), band.end() - band.quota()));
    return LargePrimes.arcSums(notInert, Evidence.depth(stage), scale, bins);
  }
}
