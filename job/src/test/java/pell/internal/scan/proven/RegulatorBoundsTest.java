package pell.internal.scan.proven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pell.Samples;
import pell.internal.math.arcs.Arcs;
import pell.internal.math.arcs.Bins;
import pell.internal.math.arcs.TwoAdicType;
import pell.internal.math.arith.Primes;
import pell.internal.math.arith.Roots;
import pell.internal.math.infrastructure.Sizes;

/**
 * Holds each bound against true regulators. Each test also names a factor, and shows that it would
 * fail if the bound were shrunk by that.
 */
class RegulatorBoundsTest {
  private final Sizes sizes = new Sizes();

  /** The largest share of its bound that an R has reached, by the kind of A. */
  private final Map<String, Double> tightest = new HashMap<>();

  private void assertBoundsHold(LongStream as, int stages) {
    as.filter(a -> a >= 2 && a <= Roots.MAX_A && !Roots.isSquare(a))
        .forEach(
            a -> {
              double share = Samples.regulator(sizes.of(a)) / SlowBounds.least(a, a, stages);
              assertTrue(share <= 1, () -> "A = " + a);
              String kind = a % 2 == 0 ? "even" : Primes.isPrime(a) ? "prime" : "composite";
              tightest.merge(kind + " " + a % 8, share, Math::max);
            });
  }

  private void assertWouldFailIfShrunkTo(double factor, String... kinds) {
    for (String kind : kinds) {
      assertThat(tightest.get(kind)).as("%s, of %s", kind, tightest).isGreaterThan(factor);
    }
  }

  @Test
  void everyBoundHoldsForAllSmallA() {
    assertBoundsHold(LongStream.rangeClosed(2, 1_000_000), 2);
    assertBoundsHold(LongStream.rangeClosed(2, 20_000), Evidence.STAGES);
    assertWouldFailIfShrunkTo(0.9, "prime 1", "prime 3", "prime 5", "prime 7", "even 2", "even 6");
    assertWouldFailIfShrunkTo(0.8, "composite 1", "composite 3", "composite 5", "composite 7");
    assertWouldFailIfShrunkTo(0.65, "even 0", "even 4");
  }

  @Tag("extended")
  @Test
  void everyBoundHoldsOnSamplesAtEachPowerOfTen() {
    for (long scale = 1_000_000; scale < Roots.MAX_A; scale *= 10) {
      assertBoundsHold(
          Arrays.stream(Samples.random(scale, 400, scale, 10 * scale)), Evidence.STAGES);
    }
    assertBoundsHold(LongStream.rangeClosed(Roots.MAX_A - 100, Roots.MAX_A), Evidence.STAGES);
    assertWouldFailIfShrunkTo(0.7, "prime 1", "prime 5");
  }

  @Tag("extended")
  @Test
  void everyBoundHoldsForTheListedRecordsAndTheirMultiples() throws IOException {
    List<Long> records = Samples.listedRecords();
    assertThat(records).hasSizeGreaterThanOrEqualTo(1469);
    for (int factor : new int[] {1, 2, 3, 4, 5, 8, 9, 16, 25, 49}) {
      assertBoundsHold(records.stream().mapToLong(a -> factor * a), Evidence.STAGES);
    }
    assertWouldFailIfShrunkTo(0.9, "prime 1", "prime 5");
  }

  @Tag("extended")
  @Test
  void everyBoundHoldsWithLargeSquareFactors() throws IOException {
    Random random = new Random(5);
    for (long m : Samples.listedRecords().subList(0, 400)) {
      long room = Roots.floorSqrt(100_000_000_000_000L / m);
      LongStream factors = LongStream.of(1 + random.nextLong(room), 105, 255_255, 1 << 10, m);
      assertBoundsHold(factors.filter(f -> f <= room).map(f -> f * f * m), Evidence.STAGES);
    }
    // Powers of one prime have a single genus, composite though they are.
    for (int p : Primes.oddUpTo(3000)) {
      LongStream powers = LongStream.iterate(p, a -> a < 100_000_000_000L, a -> a * p * p);
      assertBoundsHold(powers.flatMap(a -> LongStream.of(a, 2 * a)), Evidence.STAGES);
    }
    assertWouldFailIfShrunkTo(0.6, "composite 1", "composite 5");
  }

  /** The search builds larger tables only as it needs them. */
  @Test
  void theScoreThatExcludesIsTheLeastOne() {
    long top = 10_000_000_000L;
    RegulatorBounds bounds = new RegulatorBounds(1, top);
    for (int residue = 0; residue < 8; residue++) {
      for (double l = 0.3; l < 12; l *= 1.1) {
        int kind = residue;
        double limit = 2 * Math.sqrt((double) top) * l;
        assertThat(bounds.scoreThatExcludes(residue, false, limit))
            .isEqualTo(
                IntStream.range(0, RegulatorBounds.NEVER)
                    .filter(score -> bounds.of(kind, false, score) < limit)
                    .findFirst()
                    .orElse(RegulatorBounds.NEVER));
      }
    }
  }

  /** The table is tight for this choice, as it is for those that make records. */
  @Test
  void theTableIsNearTheArcSumWhereNoSmallPrimeIsInert() {
    ArcSums sums = new ArcSums(40_000_000_000L);
    assertThat(sums.shareOfTheBound(1, TwoAdicType.INERT, i -> i >= 17 && i % 4 == 0))
        .isBetween(0.9, 1.0);
  }

  @Test
  void theTableBoundsTheArcSumOfAnyTypicalChoiceOfInertPrimes() {
    assertTablesBound(40_000_000_000L);
  }

  @Tag("extended")
  @Test
  void soDoTheTablesWithFinerBins() {
    assertTablesBound(1L << 42);
  }

  /**
   * The real A of the other tests leave most of a deep stage's bound unused. These choices do not:
   * their inert primes come last in each band. They fill every quota, or fall short in some bands,
   * or have inert primes left over for later ones.
   */
  private static void assertTablesBound(long top) {
    Random random = new Random(top);
    ArcSums sums = new ArcSums(top);
    for (int stage = 0; stage < Evidence.STAGES; stage++) {
      double largest = 0;
      for (double[] shares : new double[][] {{1, 1}, {0.8, 0.9}, {0.5, 1.4}, {0.7, 1.1}}) {
        boolean[] inert = new boolean[Evidence.depth(stage)];
        for (int i = 17; i < Math.min(inert.length, Evidence.WEIGHTED); i++) {
          inert[i] = random.nextInt(3) == 0;
        }
        inert[random.nextInt(17)] = true;
        for (int before = 0; before <= stage; before++) {
          for (Band band : Evidence.bands(before)) {
            double share = shares[0] + (shares[1] - shares[0]) * random.nextDouble();
            Arrays.fill(inert, band.end() - (int) (share * band.quota()), band.end(), true);
          }
        }
        TwoAdicType type = TwoAdicType.values()[random.nextInt(3)];
        largest = Math.max(largest, sums.shareOfTheBound(stage, type, i -> inert[i]));
      }
      assertThat(largest).as("stage %d", stage).isBetween(0.93, 1.0);
    }
  }

  /**
   * Weights that were too low would make the bound too low for an A that leaves places unfilled.
   */
  @Test
  void aBandWeighsAtLeastWhatEachPrimeOfItsQuotaAdds() {
    int end = Evidence.WEIGHTED;
    for (int stage = 0; stage < Evidence.STAGES; stage++) {
      for (Band band : Evidence.bands(stage)) {
        assertThat(band.start()).isEqualTo(end);
        end = band.end();
        assertThat(band.quota()).isBetween(1, Math.min(Band.MAX_SIZE - 1, end - band.start()));
        // ln((p + 1)/(p − 1)) < 2/(p − 1/p)
        long p = Evidence.prime(end - band.quota());
        assertThat(band.weight() * (p * p - 1)).isGreaterThan(2 * p * Evidence.CREDIT_UNITS);
      }
    }
    assertThat(end).isEqualTo(Evidence.depth(Evidence.STAGES - 1));
  }

  /** Arc sums at one radius, term by term. Each term is rounded down, and the far ones left out. */
  private static final class ArcSums {
    private final long top;
    private final int[] primes;
    private final float[] weights;

    ArcSums(long top) {
      this.top = top;
      primes = Primes.oddUpTo((int) (4 * Math.sqrt((double) top)));
      Bins scale = new Bins(512);
      double[] byBin = Arcs.weights(scale, scale.aboveRoot((double) top) + 1);
      weights = new float[primes[primes.length - 1] + 1];
      for (int q = 1; q < weights.length; q++) { // two bins low is below the truth
        weights[q] = (float) byBin[scale.aboveRoot((double) top / q / q) - 2];
      }
    }

    /** Returns 0 if these inert primes are not typical. All beyond the stage split. */
    double shareOfTheBound(int stage, TwoAdicType type, IntPredicate inert) {
      OptionalInt score = SlowBounds.scores(inert, stage + 1)[stage];
      if (score.isEmpty()) {
        return 0;
      }
      short[] rho = new short[weights.length];
      Arrays.fill(rho, (short) 1);
      for (int i = 0; i < primes.length; i++) {
        int factor = i < Evidence.depth(stage) && inert.test(i) ? 0 : 2;
        for (int q = primes[i]; q < rho.length; q += primes[i]) {
          rho[q] = (short) (rho[q] * factor);
        }
      }
      double sum = 0;
      for (int q = 1; q < rho.length; q++) {
        sum += type.multiplicity(Integer.numberOfTrailingZeros(q)) * rho[q] * (double) weights[q];
      }
      double bound = ScoreBounds.of(stage, top, score.getAsInt()).upTo(top, type, score.getAsInt());
      return sum / (2 * Math.sqrt((double) top)) / bound;
    }
  }
}
