package pell.internal.math.lanes;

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
import pell.internal.math.arith.Characters;
import pell.internal.math.arith.Roots;
import pell.internal.math.euler.EulerProduct;
import pell.internal.math.euler.EulerProducts;
import pell.internal.math.infrastructure.Generator;
import pell.internal.math.infrastructure.Ideal;
import pell.internal.math.infrastructure.IndexedIdeal;
import pell.internal.math.infrastructure.Infrastructure;
import pell.internal.math.infrastructure.Order;
import pell.internal.math.infrastructure.Sizes;

class WitnessesTest {
  private static final int SLOTS = 32;
  private final Sizes sizes = new Sizes();

  /**
   * Checks that each unit found is a power of the least one, and returns the share that are small.
   */
  private double shareNearTheGuess(Witnesses witnesses, long[] as, double[] products) {
    double[] spreads = Arrays.stream(as).mapToDouble(a -> EulerProduct.SPREAD).toArray();
    double[] bounds = witnesses.regulatorBounds(as, products, spreads);
    int near = 0;
    for (int i = 0; i < as.length; i++) {
      double regulator = Samples.regulator(sizes.of(as[i]));
      double distance = bounds[i] - Witnesses.SLACK;
      double power = Math.max(1, Math.rint(distance / regulator));
      assertEquals(power * regulator, distance, 1e-3, "A = " + as[i]);
      near += power == 1 || distance < 2.1 * Math.sqrt((double) as[i]) * products[i] ? 1 : 0;
    }
    return (double) near / as.length;
  }

  private void assertSoundWhateverTheGuess(Witnesses witnesses, long[] as) {
    double[] products = Arrays.stream(as).mapToDouble(EulerProduct::guess).toArray();
    assertThat(shareNearTheGuess(witnesses, as, products)).isGreaterThan(0.975);
    Random random = new Random(7);
    shareNearTheGuess(
        witnesses, as, Arrays.stream(products).map(l -> 3 * l * random.nextDouble()).toArray());
  }

  @Test
  void aScalarWitnessIsAPowerOfTheLeastUnit() {
    Random random = new Random(7);
    assertSoundWhateverTheGuess(
        new Witnesses(false),
        Arrays.stream(Samples.random(8, 4000, 2, 1_000_000_000_000L))
            .map(a -> Math.max(2, a >> random.nextInt(36)))
            .filter(a -> !Roots.isSquare(a))
            .toArray());
  }

  @ParameterizedTest
  @ValueSource(longs = {2_000_000_000, 1_000_000_000_000L, 1_000_000_000_000_000L, Roots.MAX_A})
  void aVectorWitnessIsAPowerOfTheLeastUnit(long top) {
    LongStream shortPeriods = Arrays.stream(Samples.shortPeriods(Roots.floorSqrt(top) - 1));
    assertSoundWhateverTheGuess(
        new Witnesses(true),
        LongStream.concat(shortPeriods, Arrays.stream(Samples.random(9, 501, top / 2, top)))
            .toArray());
  }

  /** Early ideals and squares have the large common factors, and multiples of 720 the odd ones. */
  @ParameterizedTest
  @ValueSource(longs = {100, 100_000, 10_000_000_000L, 1_000_000_000_000_000L, Roots.MAX_A})
  void vectorStepsGiveTheIdealsOfScalarSteps(long top) {
    VectorInfrastructure slots = new VectorInfrastructure(SLOTS);
    Ideals one = new Ideals(SLOTS);
    Ideals two = new Ideals(SLOTS);
    Random random = new Random(top);
    for (int trial = 0; trial < 100; trial++) {
      long grain = trial % 2 == 0 || top < 1000 ? 1 : 720;
      long[] as =
          Arrays.stream(Samples.random(trial, 4 * SLOTS, top / 2, top))
              .map(a -> a / grain * grain)
              .filter(a -> !Roots.isSquare(a))
              .toArray();
      for (int i = 0; i < SLOTS; i++) {
        slots.set(i, Order.whole(as[i]));
        one.set(i, IndexedIdeal.one(Order.whole(as[i])));
        two.set(i, one.get(i));
      }
      Ideal[] expected = new Ideal[SLOTS];
      for (int round = 0; round < 30; round++) {
        for (int i = 0; i < SLOTS; i++) {
          Order order = Order.whole(as[i]);
          IndexedIdeal next = (round % 5 == 4 ? one : two).get(i).after(random.nextInt(8), order);
          two.set(i, next.q() < order.root() ? next : next.after(1, order));
        }
        Ideals factor = round % 3 == 2 ? one : two;
        Arrays.setAll(
            expected,
            i -> new Infrastructure(as[i]).multiply(Ideal.of(one.get(i)), Ideal.of(factor.get(i))));
        slots.multiply(one, factor, SLOTS);
        assertSame(expected, one);
      }
    }
  }

  @Test
  void eulerProductsTakenTogetherAreThoseTakenAlone() {
    Random random = new Random(3);
    long[] as = random.longs(2000, 2, Roots.MAX_A).map(a -> a >> random.nextInt(50)).toArray();
    assertThat(EulerProducts.guess(as, Characters.COUNT))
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
