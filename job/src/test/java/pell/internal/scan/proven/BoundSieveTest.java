package pell.internal.scan.proven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pell.internal.math.arith.Primes;
import pell.internal.math.arith.Roots;
import pell.internal.math.euler.EulerProduct;
import pell.internal.math.infrastructure.Sizes;
import pell.internal.scan.piece.Range;

/** The bit slices against the same bounds, found a symbol at a time. */
class BoundSieveTest {
  @Test
  void everyStringOfSymbolsIsRightToItsEnd() {
    for (int stage = 0, i = 0; stage < Evidence.STAGES; stage++) {
      SymbolTables tables = SymbolTables.of(stage);
      for (; i < Evidence.depth(stage); i += 1 + i / 40) {
        int p = Evidence.prime(i);
        for (int factor : new int[] {1, 2, p - 1, p - 2}) {
          int at = tables.inertMultiples(i, factor);
          for (int j = 0; j < 8 * p + ClassSieve.MAX_TERMS; j++) {
            assertEquals(
                SlowBounds.inert((long) factor * j, i), tables.bytes()[at + j / 8] >> j % 8 & 1);
          }
        }
      }
    }
  }

  /** A prime's regulator is 2√A·L over its class number, which is mostly 1. */
  @Test
  void theCountsOfTheLastStagesSharpenTheGuess() {
    Range block = new Range(1L << 44, (1L << 44) + 3_000_000);
    Survivors found =
        new BoundSieve(BitRows.fastest(), 0).sift(block, 7.5 * (1L << 22)).survivors();
    long[] as = found.as();
    double[] products = found.products();
    Sizes sizes = new Sizes();
    double[] errors =
        IntStream.range(0, as.length)
            .filter(i -> as[i] % 4 == 1 && Primes.isPrime(as[i]))
            .mapToDouble(
                i -> Math.abs(Math.log(sizes.of(as[i]).regulator() / (1L << 23) / products[i])))
            .filter(error -> error < 0.1)
            .toArray();
    assertThat(errors).hasSizeGreaterThan(100);
    assertThat(Arrays.stream(errors).average().orElseThrow())
        .isLessThan(found.spreads()[0])
        .isLessThan(EulerProduct.SPREAD / 2);
  }

  /** Below 10^11 the deepest stages are not run. A pseudoprime would survive, and none occurs. */
  @Tag("extended")
  @Test
  void exactlyTheAThatNoBoundExcludesSurvive() {
    Random random = new Random(1);
    for (int exponent = 11; exponent <= 17; exponent += 2) {
      long scale = (long) Math.pow(10, exponent);
      long from = random.nextLong(scale, 10 * scale - 100_000);
      Range block =
          BoundSieve.firstBlock(new Range(from, from + random.nextInt(1 << random.nextInt(8, 16))));
      double limit = 2 * Math.sqrt((double) from) * (1.3 + 2 * random.nextDouble());
      int wheelPrimes = Wheel.forLength(block.length()).primes();
      long[] expected =
          LongStream.rangeClosed(block.from(), block.to())
              .filter(a -> !Roots.isSquare(a) && survives(a, block, wheelPrimes, limit))
              .toArray();
      for (BitRows rows : new BitRows[] {new BitRows(), BitRows.fastest()}) {
        assertThat(new BoundSieve(rows, 0).sift(block, limit).survivors().as()).isEqualTo(expected);
      }
    }
  }

  private static boolean survives(long a, Range block, int wheelPrimes, double limit) {
    boolean byWheel = IntStream.range(0, wheelPrimes).anyMatch(i -> a % Evidence.prime(i) == 0);
    boolean composite = byWheel || (a % 2 == 1 && !Primes.isPrime(a));
    return SlowBounds.least(a, block.to(), 1, byWheel) >= limit
        && SlowBounds.least(a, block.to(), Evidence.STAGES, byWheel) >= limit
        && SlowBounds.at(a, block.to(), Evidence.STAGES - 1, composite) >= limit;
  }

  /**
   * Here no A is struck, so the scores of all are compared, and in rows of every length, which
   * follow each other through the same counters.
   */
  @Test
  void eachAHasTheScoreOfItsSymbolsAtEveryStage() {
    Random random = new Random(3);
    for (BitRows rows : new BitRows[] {new BitRows(), BitRows.fastest()}) {
      ClassSieve sieve = new ClassSieve(rows);
      for (int terms : new int[] {700, ClassSieve.MAX_TERMS, 1, 3000, ClassSieve.MAX_TERMS - 1}) {
        Wheel wheel = Wheel.forLength(1L << random.nextInt(8, 40));
        long from = random.nextLong(Roots.MAX_A / 2);
        int[] js = IntStream.concat(IntStream.of(terms - 1), random.ints(40, 0, terms)).toArray();
        sieve.startBlock(wheel, from);
        sieve.startClass(random.nextInt(wheel.modulus()), terms);
        List<OptionalInt[]> expected =
            Arrays.stream(js)
                .mapToLong(j -> from + sieve.offsetOf(j))
                .mapToObj(
                    a ->
                        SlowBounds.scores(
                            i -> i >= wheel.primes() && SlowBounds.inert(a, i) == 1,
                            Evidence.STAGES))
                .toList();
        for (int stage = 0; stage < Evidence.STAGES; stage++) {
          sieve.lookAt(stage);
          for (int n = 0; n < js.length; n++) {
            OptionalInt score = expected.get(n)[stage];
            assertEquals(score.isPresent(), sieve.scores(js[n], score.orElse(0)));
            assertFalse(sieve.scores(js[n], score.orElse(0) + 1));
          }
        }
      }
    }
  }

  /** Each wheel, on a block too long to check whole: the survivors, and windows of the rest. */
  @Tag("extended")
  @Test
  void theLargeWheelsDropNothing() {
    Random random = new Random(2);
    for (long length : new long[] {130_000, 900_000, 10_000_000, 130_000_000, 2_100_000_000}) {
      long from = random.nextLong(1L << 40, 1L << 41);
      Range block = new Range(from, from + length);
      assertThat(BoundSieve.firstBlock(block)).isEqualTo(block);
      double limit = 2 * Math.sqrt((double) from) * (length > 10_000_000 ? 3.6 : 3.0);
      long[] survivors = new BoundSieve(BitRows.fastest(), 0).sift(block, limit).survivors().as();
      int primes = Wheel.forLength(length).primes();
      int compared = 0;
      for (long start : new long[] {from, from + length / 2, block.to() - 60_000}) {
        long[] found =
            Arrays.stream(survivors).filter(a -> a >= start && a <= start + 60_000).toArray();
        assertThat(found)
            .isEqualTo(
                LongStream.rangeClosed(start, start + 60_000)
                    .filter(a -> !Roots.isSquare(a) && survives(a, block, primes, limit))
                    .toArray());
        compared += found.length;
      }
      assertThat(compared).isPositive();
    }
  }
}
