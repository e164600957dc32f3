package pell.internal.scan.proven;

import java.util.Arrays;
import java.util.stream.IntStream;
import pell.internal.math.arith.Primes;

/**
 * What the sieve learns of an A from the primes that are inert for it. Prime number 0 is 3.
 *
 * <ul>
 *   <li>Its <i>loss</i> is the sum of the weights of its inert primes up to 199.
 *   <li>Its <i>credit</i> is what its larger inert primes earn in their {@link Band}s. It is
 *       <i>typical</i> at a stage if that is not far below the full credit.
 *   <li>Its <i>score</i> is its loss plus its credit above the least that is typical, both in the
 *       units of the loss.
 * </ul>
 *
 * <p>The weights of the loss and the depths affect only the time: {@link ScoreBounds} is computed
 * for whatever they are.
 */
final class Evidence {
  static final int WEIGHTED = 45;

  /** The loss counts in this part of what ln L loses. */
  static final int LOSS_UNITS = 512;

  /** The credit has so many more binary digits. */
  static final int FINER = 6;

  static final int CREDIT_UNITS = LOSS_UNITS << FINER;

  /** A typical A lacks about this much of the full credit at most, in the units of the loss. */
  private static final int MAX_LACK = 64;

  private static final int[] PRIMES = Primes.oddUpTo(1 << 16);

  private static final int[] WEIGHTS =
      Arrays.stream(PRIMES, 0, WEIGHTED).map(Evidence::weightOf).toArray();

  /** A <i>stage</i> looks at the primes up to the first end of a band from one of these on. */
  private static final int[] ROUGH_DEPTHS = {
    17, WEIGHTED, 100, 170, 280, 470, 750, 1200, 1900, 2900, 4300
  };

  static final int STAGES = ROUGH_DEPTHS.length;

  /** The bands that each stage adds. */
  private static final Band[][] BANDS = new Band[STAGES][];

  private static final int[] DEPTHS = new int[STAGES];
  private static final int[] FULL_CREDITS = new int[STAGES];

  static {
    int end = WEIGHTED;
    int credit = 0;
    for (int stage = 0; stage < STAGES; stage++) {
      BANDS[stage] = Band.covering(end, ROUGH_DEPTHS[stage]);
      for (Band band : BANDS[stage]) {
        end = band.end();
        credit += band.quota() * band.weight();
      }
      DEPTHS[stage] = BANDS[stage].length == 0 ? ROUGH_DEPTHS[stage] : end;
      FULL_CREDITS[stage] = credit;
    }
  }

  static final int MAX_SCORE = IntStream.of(WEIGHTS).sum() + MAX_LACK;

  private Evidence() {}

  /** ln Σ 2^ω(Q)/Q over the powers Q of p, which is about what ln L gains when p splits. */
  static double gain(int p) {
    return StrictMath.log1p(2.0 / (p - 1));
  }

  /** The shares are measured: a smaller prime moves the bound by more of its gain. */
  private static int weightOf(int p) {
    return (int) Math.round((p <= Wheel.LARGEST_PRIME ? 0.98 : 0.94) * LOSS_UNITS * gain(p));
  }

  static int prime(int i) {
    return PRIMES[i];
  }

  static int weight(int i) {
    return WEIGHTS[i];
  }

  /** The number of primes that a stage has seen at its end. */
  static int depth(int stage) {
    return DEPTHS[stage];
  }

  /** The same at its start. */
  static int depthBefore(int stage) {
    return stage == 0 ? 0 : DEPTHS[stage - 1];
  }

  /** The caller must not change them. */
  static Band[] bands(int stage) {
    return BANDS[stage];
  }

  /** The credit of an A that fills every quota up to the end of a stage. It is below 2^15. */
  static int fullCredit(int stage) {
    return FULL_CREDITS[stage];
  }

  /** The least credit that is typical, in the units of the loss. */
  static int leastCredit(int stage) {
    return Math.max(0, (fullCredit(stage) >> FINER) - MAX_LACK);
  }
}
