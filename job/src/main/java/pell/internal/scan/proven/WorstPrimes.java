package pell.internal.scan.proven;

/**
 * The arc sum over the norms Q that have no weighted prime in view, for the worst A that is
 * typical: the one whose other primes that are not inert come as early as they can.
 */
final class WorstPrimes {
  private WorstPrimes() {}

  /**
   * Returns at each bin an upper bound on Σ 2^ω(Q)·W(r/Q), with the primes up to a depth in view.
   */
  static double[] arcSums(int depth, int bins) {
    // Π (1 + 2t + 2t² + …) = exp Σ 2t^k/k over odd k, where t is a prime's shift.
    double[] logarithm = new double[bins];
    long[] primes = primesByShift(depth, bins);
    for (int shift = 1; shift < bins; shift++) {
      for (int k = 1; k * shift < bins; k += 2) {
        logarithm[k * shift] += 2.0 * (double) primes[shift] / k;
      }
    }
    double[] norms = new double[bins];
    norms[0] = 1;
    for (int i = 1; i < bins; i++) { // from f′ = f·(ln f)′; no term is negative
      double sum = 0;
      for (int j = 1; j <= i; j++) {
        sum += j * logarithm[j] * norms[i - j];
      }
      norms[i] = sum / i;
    }
    return Arcs.convolve(norms, Arcs.weights(bins));
  }

  private static long[] primesByShift(int depth, int bins) {
    long[] counts = new long[Math.max(bins, Arcs.binsDown(1 << 16) + 1)];
    for (int start = Evidence.WEIGHTED; start < depth; start = Evidence.bandEnd(start)) {
      int end = Evidence.bandEnd(start);
      for (int i = start; i < end - (Evidence.quota(end) - Evidence.quota(start)); i++) {
        counts[Arcs.binsDown(Evidence.prime(i))]++;
      }
    }
    for (int i = depth; i < Evidence.primeCount(); i++) {
      counts[Arcs.binsDown(Evidence.prime(i))]++;
    }
    long placed = Evidence.primeCount() + 1L; // with 2
    for (int shift = 16 * Arcs.BINS_PER_OCTAVE; shift < bins; shift++) {
      long upToNextBin = primesUpTo(Arcs.radius(Arcs.ONE + shift + 1));
      counts[shift] += upToNextBin - placed;
      placed = upToNextBin;
    }
    return counts;
  }

  /** π(x) ≤ x/(ln x − 1.1) for x ≥ 60,184 (Dusart 2010, theorem 6.9). The 1 covers the rounding. */
  static long primesUpTo(double x) {
    return (long) (x / (Math.log(x) - 1.1)) + 1;
  }
}
