package pell.internal.math.arcs;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pell.internal.math.arith.Characters;

/**
 * An unconditional upper bound on the arc sum 2√m·L(m) of one squarefree m ≤ 10^18. It takes the
 * true symbols of the first primes, and counts every later prime as split.
 *
 * <p>The sum over the later primes, V(r), is at most r·Re Σ c_k·(16r)^(ikω) for a {@link Majorant}.
 * Each of those terms is a power of r, so the sum over the first primes becomes an Euler product at
 * s = 1 + ikω. The proof is "The bound for one field" in docs/proofs.md. Complex numbers are held
 * as pairs, one for each k.
 */
public final class ArcBound {
  /** A <i>stage</i> takes the symbols of so many odd primes. A later one is dearer and lower. */
  private static final int[] PRIMES = {17, 53, 171, Characters.COUNT};

  public static final int STAGES = PRIMES.length;

  // These three are measured, and affect only how low the bound is and how long it takes.
  private static final double TOP_FREQUENCY = 3.3;
  private static final double PERIOD_PAST_RADIUS = 4;
  private static final double PERIOD_IN_LAST_PRIMES = 3.3;

  private static final Bins SCALE = Bins.COARSE;
  private static final int OCTAVES = 31;
  private static final AtomicReferenceArray<@Nullable ArcBound> MADE =
      new AtomicReferenceArray<>(STAGES * OCTAVES);

  private final double frequency;

  /** The c_k, times the factor of the prime 2 for each of its types. */
  private final double[][] starts = new double[TwoAdicType.values().length][];

  private final double[][] split;
  private final double[][] ramified;

  /** Makes the bound for the m up to 4^octave. */
  private ArcBound(int stage, int octave) {
    int top = SCALE.one() + octave * SCALE.perOctave();
    double binLength = Math.log(2) / SCALE.perOctave();
    double period =
        Math.max(
            octave * Math.log(2) + PERIOD_PAST_RADIUS,
            PERIOD_IN_LAST_PRIMES * Math.log(lastPrime(stage)));
    // Past the top the steps are 0, since those angles belong to radii below 1/16 as well.
    double[] steps =
        new double[((int) (period / binLength) / Majorant.COARSENESS + 1) * Majorant.COARSENESS];
    double[] sums = LargePrimes.arcSums(IntStream.empty(), PRIMES[stage], SCALE, top + 1);
    for (int bin = 1; bin <= top; bin++) {
      steps[bin] = sums[bin] / SCALE.radius(bin - 1);
    }
    frequency = 2 * Math.PI / (steps.length * binLength);
    double[] coefficients = Majorant.of(steps, (int) (TOP_FREQUENCY / frequency) + 1);
    int terms = coefficients.length / 2;
    for (TwoAdicType type : TwoAdicType.values()) {
      starts[type.ordinal()] = eulerFactor(2, type::multiplicity, terms);
      multiply(starts[type.ordinal()], coefficients);
    }
    split = new double[PRIMES[stage]][];
    ramified = new double[PRIMES[stage]][];
    Arrays.setAll(split, i -> eulerFactor(Characters.prime(i), e -> e == 0 ? 1 : 2, terms));
    Arrays.setAll(ramified, i -> eulerFactor(Characters.prime(i), e -> e <= 1 ? 1 : 0, terms));
  }

  public static int lastPrime(int stage) {
    return Characters.prime(PRIMES[stage] - 1);
  }

  /** Returns at least 2√m·L(m). */
  public static double of(long m, int stage) {
    int octave = (Long.SIZE - Long.numberOfLeadingZeros(m) + 1) / 2;
    ArcBound bound = MADE.get(stage * OCTAVES + octave);
    if (bound == null) {
      bound = new ArcBound(stage, octave);
      MADE.set(stage * OCTAVES + octave, bound);
    }
    return bound.at(m);
  }

  private double at(long m) {
    double[] terms = starts[TwoAdicType.of(m).ordinal()].clone();
    for (int first = 0; first < split.length; first += Long.SIZE) {
      long notInert = 0; // gathered first, since a branch on each symbol could not be predicted
      for (int i = first; i < Math.min(split.length, first + Long.SIZE); i++) {
        notInert |= (1L - Characters.inert(m, i)) << (i - first);
      }
      for (; notInert != 0; notInert &= notInert - 1) {
        int i = first + Long.numberOfTrailingZeros(notInert);
        multiply(terms, Characters.divides(i, m) ? ramified[i] : split[i]);
      }
    }
    double root = Math.sqrt((double) m);
    double angle = frequency * Math.log(16 * root);
    double cosine = Math.cos(angle);
    double sine = Math.sin(angle);
    double real = 0;
    double imaginary = 0;
    for (int at = terms.length - 2; at >= 0; at -= 2) { // Horner's rule
      double nextReal = real * cosine - imaginary * sine + terms[at];
      imaginary = real * sine + imaginary * cosine + terms[at + 1];
      real = nextReal;
    }
    return root * (real + 2 * Arcs.TAIL);
  }

  /** Σ ρ(p^e)·p^(−es) at each s, as far as a term can be above 2^−60. */
  private double[] eulerFactor(int p, IntUnaryOperator multiplicity, int terms) {
    double[] factor = new double[2 * terms];
    double size = 1;
    for (int e = 0; size > 0x1p-62; e++, size /= p) {
      double weight = multiplicity.applyAsInt(e) * size;
      for (int k = 0; weight > 0 && k < terms; k++) {
        double angle = k * frequency * e * Math.log(p);
        factor[2 * k] += weight * Math.cos(angle);
        factor[2 * k + 1] -= weight * Math.sin(angle);
      }
    }
    return factor;
  }

  private static void multiply(double[] product, double[] factor) {
    for (int at = 0; at < product.length; at += 2) {
      double real = product[at];
      double imaginary = product[at + 1];
      product[at] = real * factor[at] - imaginary * factor[at + 1];
      product[at + 1] = real * factor[at + 1] + imaginary * factor[at];
    }
  }
}
