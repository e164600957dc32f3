package pell.internal.math.arcs;

import java.util.stream.IntStream;
import pell.internal.math.arith.Primes;

/** The arc sum over the norms Q that have only large primes, each of which counts as split. */
public final class LargePrimes {
  /** The primes are listed up to 2^16, and from there on a theorem counts them. */
  private static final int LISTED_BITS = 16;

  private static final int[] LISTED = Primes.oddUpTo(1 << LISTED_BITS);

  private LargePrimes() {}

  /**
   * Returns at each bin an upper bound on Σ 2^ω(Q)·W(r/Q), over the products Q of some odd primes.
   * Prime number 0 is 3.
   *
   * @param some the numbers of those that take part, among the primes before {@code allFrom}
   * @param allFrom the number of a prime below 2^16, from which on all take part
   */
  public static double[] arcSums(IntStream some, int allFrom, Bins scale, int bins) {
    // Π (1 + 2t + 2t² + …) = exp Σ 2t^k/k over odd k, where t is a prime's shift.
    double[] logarithm = new double[bins];
    long[] primes =
        primesByShift(IntStream.concat(some, IntStream.range(allFrom, LISTED.length)), scale, bins);
    for (int shift = 1; shift < bins; shift++) {
      for (int k = 1; k * shift < bins; k += 2) {
        logarithm[k * shift] += 2.0 * (double) primes[shift] / k;
      }
    }
    double[] norms = new double[bins];
    norms[0] = 1;
    int least = IntStream.range(1, bins).filter(j -> logarithm[j] > 0).findFirst().orElse(bins);
    for (int i = least; i < bins; i++) { // from f′ = f·(ln f)′; no term is negative
      double sum = i * logarithm[i];
      for (int j = least; j <= i - least; j++) { // both series have only zeros from 1 to there
        sum += j * logarithm[j] * norms[i - j];
      }
      norms[i] = sum / i;
    }
    return Arcs.convolve(norms, Arcs.weights(scale, bins));
  }

  private static long[] primesByShift(IntStream listed, Bins scale, int bins) {
    long[] counts = new long[Math.max(bins, scale.down(1 << LISTED_BITS) + 1)];
    listed.forEach(i -> counts[scale.down(LISTED[i])]++);
    long placed = LISTED.length + 1L; // with 2
    for (int shift = LISTED_BITS * scale.perOctave(); shift < bins; shift++) {
      long upToNextBin = primesUpTo(scale.radius(scale.one() + shift + 1));
      counts[shift] += upToNextBin - placed;
      placed = upToNextBin;
    }
    return counts;
  }

  /** π(x) ≤ x/(ln x − 1.1) for x ≥ 60,184 (Dusart 2010, theorem 6.9). The 1 covers the rounding. */
  public static long primesUpTo(double x) {
    return (long) (x / (Math.log(x) - 1.1)) + 1;
  }
}
