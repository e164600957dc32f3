package pell.internal.scan.proven;

import java.util.ArrayList;
import java.util.List;

/**
 * Successive primes above the weighted ones, by their numbers. An A fills the band's quota, as far
 * as it can, from its inert primes here and those left over from the bands before. Each place that
 * it fills earns the weight as credit.
 *
 * <p>The bounds take the last primes of the band, as many as the quota, for inert. The weight must
 * be at least what the first of those adds to ln L if it splits. The rest affects only the time.
 */
record Band(int start, int end, int quota, int weight) {
  /** Inert primes are left over modulo this. A band has no more, so that a byte holds both. */
  static final int MAX_SIZE = 128;

  private static final int MIN_SIZE = 16;

  /** A band has about this share of the number of primes before it. */
  private static final double GROWTH = 0.22;

  /** The quotas add up to half the primes, and so many standard deviations more. */
  private static final double DEVIATIONS = 0.4;

  /** Returns the bands from one prime's number on, until they reach another's. */
  static Band[] covering(int from, int to) {
    List<Band> bands = new ArrayList<>();
    for (int start = from; start < to; ) {
      int size = BitRows.GROUP * (int) (GROWTH * start / BitRows.GROUP);
      int end = start + Math.min(MAX_SIZE, Math.max(MIN_SIZE, size));
      int quota = quotasUpTo(end) - quotasUpTo(start);
      bands.add(new Band(start, end, quota, weightOf(Evidence.prime(end - quota))));
      start = end;
    }
    return bands.toArray(Band[]::new);
  }

  private static int quotasUpTo(int end) {
    int primes = end - Evidence.WEIGHTED;
    return (int) ((primes + DEVIATIONS * Math.sqrt(primes)) / 2);
  }

  /** Rounds up to two set bits at most, since each costs an addition. */
  private static int weightOf(int p) {
    int weight = (int) (Evidence.CREDIT_UNITS * Evidence.gain(p)) + 1;
    while (Integer.bitCount(weight) > 2) {
      weight++;
    }
    return weight;
  }
}
