package pell.internal.scan.proven;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import pell.internal.math.arcs.Arcs;
import pell.internal.math.arcs.Bins;
import pell.internal.math.arcs.TwoAdicType;

/**
 * Upper bounds on L(m) for every squarefree m up to a limit that is typical at one stage and has at
 * least a given score. The proof is "The bound by score" in docs/proofs.md.
 *
 * <p>Invariant: after each weighted prime is taken in, {@code sums[loss][bin]} bounds the arc sum
 * at that radius for every choice of inert primes, among those taken in, with at least that loss,
 * if every quota is filled. Floats are only added, doubled and compared, all are positive, and none
 * exceeds 2^40. Each result is behind fewer than 2^12 roundings, so it is low by less than 2^−12.
 */
final class ScoreBounds {
  /** Outweighs every rounding between the exact sum and a bound on R. */
  private static final double ROUND_UP = 1 + 0x1p-10;

  /** One table serves the limits whose √m lie within this many octaves. */
  private static final int SPAN = 3;

  /** It keeps a bound for so many limits in each octave. */
  private static final int STEPS = 32;

  /** Searches beyond 4^21, which is 4.4·10^12, are long enough to repay the finer tables. */
  private static final int COARSE_SPANS = 7;

  /** A power of a prime in the wheel, times a power of 2, has a core of at most this. */
  private static final int SMALL_CORE = 2 * Wheel.LARGEST_PRIME;

  /**
   * A record's threshold needs no larger score. A table for larger ones is built if it is needed.
   */
  static final int FIRST_SCORES = 512;

  private record Key(int stage, int spans, int scores) {}

  /** Threads share the tables, which take about 1 MB each. */
  private static final Map<Key, ScoreBounds> TABLES = new ConcurrentHashMap<>();

  private final Bins scale;
  private final int lastBin;

  /** The bins in a step. */
  private final int step;

  /** Dividing by a prime of any band takes a radius down by at least so many bins. */
  private final int firstBandBins;

  /** By type, steps below the last bin, and score. */
  private final float[][][] bounds;

  /**
   * By type and score, for the cores of the A that have at most one odd prime and are not prime.
   */
  private final float[][] ofSmallCores;

  private ScoreBounds(Key key) {
    scale = key.spans <= COARSE_SPANS ? Bins.COARSE : Bins.FINE;
    lastBin = scale.one() + key.spans * SPAN * scale.perOctave();
    step = scale.perOctave() / STEPS;
    firstBandBins = scale.down(Evidence.prime(Evidence.WEIGHTED));
    int depth = Evidence.depth(key.stage);
    bounds = new float[TwoAdicType.values().length][SPAN * STEPS + 1][key.scores];
    ofSmallCores = new float[bounds.length][key.scores];
    float[][] sums = new float[key.scores][lastBin + 1];
    double[] rest = WorstPrimes.arcSums(key.stage, scale, lastBin + 1);
    for (int bin = 0; bin <= lastBin; bin++) {
      sums[0][bin] = (float) rest[bin];
    }
    int reached = 0;
    // Each radius has its own worst choice of primes. That loses least if the smallest come first.
    for (int i = 0; i < Math.min(depth, Evidence.WEIGHTED); i++) {
      reached = Math.min(key.scores - 1, reached + Evidence.weight(i));
      takeIn(sums, reached, Evidence.weight(i), scale.down(Evidence.prime(i)));
    }
    double[] perRadius = new double[lastBin + 1];
    for (int bin = 1; bin <= lastBin; bin++) {
      perRadius[bin] = 1 / (2 * scale.radius(bin - 1)); // the radius may be as low as the bin below
    }
    double top = Math.pow(scale.radius(lastBin), 2);
    int smallBin = Math.min(lastBin, scale.aboveRoot(Math.max(SMALL_CORE, Math.cbrt(top))));
    double[] unfilled = unfilled(key.stage);
    for (int loss = 0; loss <= reached; loss++) {
      for (TwoAdicType type : TwoAdicType.values()) {
        double[] largest = largestRatios(sums[loss], perRadius, type);
        for (int below = 0; below <= SPAN * STEPS; below++) {
          raise(bounds[type.ordinal()][below], loss, largest, lastBin - below * step, unfilled);
        }
        raise(ofSmallCores[type.ordinal()], loss, largest, smallBin, unfilled);
      }
    }
  }

  /** Returns a table for the m up to a limit that has a score. It takes up to a second to build. */
  static ScoreBounds of(int stage, long top, int score) {
    int scores = FIRST_SCORES;
    while (scores <= score) {
      scores *= 2;
    }
    int bits = Long.SIZE - Long.numberOfLeadingZeros(Math.max(SMALL_CORE, top));
    int spans = (bits + 2 * SPAN - 1) / (2 * SPAN); // so top < 4^(spans·SPAN)
    return TABLES.computeIfAbsent(new Key(stage, spans, scores), ScoreBounds::new);
  }

  /** Either p is inert and the others lose the rest, or Q may have any power of p, each twice. */
  private static void takeIn(float[][] sums, int reached, int weight, int shift) {
    int bins = sums[0].length;
    float[] powers = new float[bins];
    float[] geometric = new float[bins];
    for (int loss = reached; loss >= 0; loss--) {
      float[] row = sums[loss];
      // Each loop has one index for all its arrays, so that the JIT makes vectors of it.
      for (int from = 0; from + shift < bins; from += shift) {
        add(row, powers, geometric, from, from + shift);
        System.arraycopy(
            geometric, from, powers, from + shift, Math.min(shift, bins - from - shift));
      }
      takeLarger(row, powers, sums[Math.max(0, loss - weight)]);
    }
  }

  private static void add(float[] one, float[] two, float[] sum, int from, int to) {
    for (int bin = from; bin < to; bin++) {
      sum[bin] = one[bin] + two[bin];
    }
  }

  private static void takeLarger(float[] row, float[] powers, float[] ifInert) {
    for (int bin = 0; bin < row.length; bin++) {
      row[bin] = Math.max(row[bin] + 2 * powers[bin], ifInert[bin]);
    }
  }

  /** Takes in the prime 2, divides by twice the radius, and keeps the largest up to each bin. */
  private double[] largestRatios(float[] odd, double[] perRadius, TwoAdicType type) {
    int octave = scale.perOctave();
    int once = type.multiplicity(0);
    int twice = type.multiplicity(1);
    int further = type.multiplicity(2); // and the same for every higher power
    float[] geometric = odd.clone();
    for (int bin = octave; bin < odd.length; bin++) {
      geometric[bin] += geometric[bin - octave];
    }
    double[] largest = new double[odd.length];
    for (int bin = 1; bin < odd.length; bin++) {
      double sum =
          once * odd[bin]
              + (bin < octave ? 0 : twice * odd[bin - octave])
              + (bin < 2 * octave ? 0 : further * geometric[bin - 2 * octave]);
      double ratio = sum * perRadius[bin];
      largest[bin] = ratio > largest[bin - 1] ? ratio : largest[bin - 1];
    }
    return largest;
  }

  /**
   * For each credit above the least, an upper bound on Σ 2^ω(d)/d over the products d &gt; 1 of the
   * primes that stand for unfilled places.
   */
  private static double[] unfilled(int stage) {
    int lack = Evidence.fullCredit(stage) - (Evidence.leastCredit(stage) << Evidence.FINER);
    double[] sums = new double[(lack >> Evidence.FINER) + 1];
    Arrays.setAll(
        sums,
        credit -> Math.expm1((lack - (credit << Evidence.FINER)) / (double) Evidence.CREDIT_UNITS));
    return sums;
  }

  /**
   * Makes the bounds by score cover the A with at least one loss and each credit, up to the radius
   * of a bin. The bounds fall as the loss or the credit rises, so each covers all higher scores.
   */
  private void raise(float[] byScore, int loss, double[] largest, int bin, double[] unfilled) {
    double filled = largest[bin];
    double perUnfilled = largest[Math.max(0, bin - firstBandBins)];
    for (int credit = 0; credit < unfilled.length && loss + credit < byScore.length; credit++) {
      float bound = (float) (filled + perUnfilled * unfilled[credit]);
      if (bound > byScore[loss + credit]) {
        byScore[loss + credit] = bound;
      }
    }
  }

  /** The last score in this table. Its bound also holds for all higher ones. */
  int highestScore() {
    return ofSmallCores[0].length - 1;
  }

  /** Bounds L(m) for the m of a type up to {@code top}, which must be this table's. */
  double upTo(long top, TwoAdicType type, int score) {
    int below = Math.max(0, lastBin - scale.aboveRoot((double) Math.max(SMALL_CORE, top)));
    return ROUND_UP * bounds[type.ordinal()][below / step][score] + Arcs.TAIL;
  }

  /** Bounds L(m) for the m of a type up to 34, and up to the cube root of the limit. */
  double ofSmallCore(TwoAdicType type, int score) {
    return ROUND_UP * ofSmallCores[type.ordinal()][score] + Arcs.TAIL;
  }
}
