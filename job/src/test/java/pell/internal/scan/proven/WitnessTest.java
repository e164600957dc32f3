package pell.internal.scan.proven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pell.Samples;
import pell.internal.math.arith.Roots;
import pell.internal.math.euler.EulerProduct;
import pell.internal.math.euler.EulerProducts;
import pell.internal.math.infrastructure.Generator;
import pell.internal.math.infrastructure.Ideal;
import pell.internal.math.infrastructure.Ideals;
import pell.internal.math.infrastructure.Infrastructure;
import pell.internal.math.infrastructure.Sizes;
import pell.internal.math.infrastructure.VectorInfrastructure;

class WitnessTest {
  private static final int SLOTS = 32;

  private final Sizes sizes = new Sizes();

  /** Checks that each unit found is a power of the least one, and returns the share found. */
  private double shareFound(Witness witness, long[] as, double[] guesses) {
    double[] bounds = new double[as.length];
    witness.regulatorBounds(as, guesses, as.length, bounds);
    int found = 0;
    for (int i = 0; i < as.length; i++) {
      if (bounds[i] != Double.POSITIVE_INFINITY) {
        double regulator = Samples.regulator(sizes.of(as[i]));
        double distance = bounds[i] - Witness.SLACK;
        double power = Math.max(1, Math.rint(distance / regulator));
        assertEquals(power * regulator, distance, 1e-3, "A = " + as[i]);
        found++;
      }
    }
    return (double) found / as.length;
  }

  private void assertSoundWhateverTheGuess(Witness witness, long[] as) {
    double[] guesses =
        Arrays.stream(as).mapToDouble(a -> Math.sqrt((double) a) * EulerProduct.guess(a)).toArray();
    assertThat(shareFound(witness, as, guesses)).isGreaterThan(0.975);
    Random random = new Random(7);
    double[] wrong = Arrays.stream(guesses).map(g -> 3 * g * random.nextDouble()).toArray();
    assertThat(shareFound(witness, as, wrong)).isPositive();
  }

  @Test
  void aScalarWitnessIsAPowerOfTheLeastUnit() {
    Random random = new Random(7);
    assertSoundWhateverTheGuess(
        new ScalarWitness(),
        Arrays.stream(Samples.random(8, 4000, 2, 1_000_000_000_000L))
            .map(a -> Math.max(2, a >> random.nextInt(36)))
            .filter(a -> !Roots.isSquare(a))
            .toArray());
  }

  @ParameterizedTest
  @ValueSource(longs = {2_000_000_000, 1_000_000_000_000L, VectorInfrastructure.MAX_A})
  void aVectorWitnessIsAPowerOfTheLeastUnit(long top) {
    long k = Roots.floorSqrt(top) - 1;
    LongStream shortPeriods = Arrays.stream(Samples.shortPeriods(k));
    assertSoundWhateverTheGuess(
        new VectorWitness(),
        LongStream.concat(shortPeriods, Arrays.stream(Samples.random(9, 1001, top / 2, top)))
            .toArray());
  }

  @ParameterizedTest
  @ValueSource(longs = {100, 100_000, 10_000_000_000L, VectorInfrastructure.MAX_A})
  void vectorStepsGiveTheIdealsOfScalarSteps(long top) {
    VectorInfrastructure slots = new VectorInfrastructure(SLOTS);
    Ideals one = new Ideals(SLOTS);
    Ideals two = new Ideals(SLOTS);
    Random random = new Random(top);
    for (int trial = 0; trial < 10; trial++) {
      Infrastructure[] rings =
          Arrays.stream(Samples.random(trial, 2 * SLOTS, top / 2, top))
              .mapToObj(Infrastructure::new)
              .toArray(Infrastructure[]::new);
      double[] targets = new double[SLOTS];
      for (int i = 0; i < SLOTS; i++) {
        slots.set(i, rings[i]);
        one.set(i, new Ideal(1, rings[i].k, Generator.of(1, 0, false)));
        two.set(i, one.get(i));
      }
      Ideal[] expected = new Ideal[SLOTS];
      for (int round = 0; round < 30; round++) {
        for (int i = 0; i < SLOTS; i++) {
          expected[i] = two.get(i);
          targets[i] = (double) expected[i].theta().exponent() + random.nextInt(12);
          while (expected[i].theta().exponent() < targets[i] || expected[i].q() > rings[i].k) {
            expected[i] = rings[i].next(expected[i]);
          }
        }
        slots.advance(two, targets, SLOTS);
        assertSame(expected, two);
        Ideals factor = round % 3 == 2 ? one : two;
        Arrays.setAll(expected, i -> rings[i].multiply(one.get(i), factor.get(i)));
        slots.multiply(one, factor, SLOTS);
        assertSame(expected, one);
      }
    }
  }

  @Test
  void eulerProductsTakenTogetherAreThoseTakenAlone() {
    Random random = new Random(3);
    long[] as = random.longs(2000, 2, Roots.MAX_A).map(a -> a >> random.nextInt(50)).toArray();
    double[] guesses = new double[as.length];
    EulerProducts.guess(as, as.length, guesses);
    assertThat(guesses)
        .containsExactly(
            Arrays.stream(as).mapToDouble(EulerProduct::guess).toArray(), within(1e-12));
  }

  private static void assertSame(Ideal[] expected, Ideals actual) {
    for (int i = 0; i < SLOTS; i++) {
      assertEquals(expected[i].q(), actual.q[i]);
      assertEquals(expected[i].p(), actual.p[i]);
      Generator ratio = actual.get(i).theta().over(expected[i].theta());
      assertThat(ratio.negativeNorm()).isFalse();
      assertEquals(0, ratio.distance(), 1e-14);
    }
  }
}
