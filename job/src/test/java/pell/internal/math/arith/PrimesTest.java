package pell.internal.math.arith;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PrimesTest {
  @Test
  void testAgreesWithSieve() {
    int[] tested = IntStream.rangeClosed(3, 1_000_000).filter(Primes::isPrime).toArray();
    assertThat(tested).hasSize(78_497).isEqualTo(Primes.oddUpTo(1_000_000));
    assertThat(LongStream.rangeClosed(-3, 2).filter(Primes::isPrime)).containsExactly(2L);
  }

  @Test
  void testAgreesWithBigIntegerAtEveryLength() {
    Random random = new Random(1);
    for (int i = 0; i < 50_000; i++) {
      long n = random.nextLong(Roots.MAX_A) >> random.nextInt(45) | 1;
      assertThat(Primes.isPrime(n))
          .as("%d", n)
          .isEqualTo(BigInteger.valueOf(n).isProbablePrime(60));
    }
  }

  @Test
  void rejectsStrongPseudoprimes() {
    assertThat(
            LongStream.of(3_215_031_751L, 4_759_123_141L, 3_474_749_660_383L, 341_550_071_728_321L))
        .noneMatch(Primes::isPrime);
  }

  @Test
  void classifies() {
    assertThat(LongStream.of(2, 61, 139, 103, 46, 27589, 8).mapToObj(a -> AClass.of(a).label()))
        .containsExactly(
            "two", "prime_4n1", "prime_8n3", "prime_8n7", "double_prime", "composite", "composite");
  }

  @Test
  void squareRootsAreExactNextToSquares() {
    for (long k :
        new long[] {
          2, 46_341, 65_536, 94_906_266, 94_906_267, 999_999_999, 1_000_000_000, 3_000_000_000L
        }) {
      assertThat(Roots.floorSqrt(k * k - 1)).isEqualTo(k - 1);
      assertThat(Roots.floorSqrt(k * k)).isEqualTo(k);
    }
  }

  @Test
  void fermatsTestAgreesWithBigInteger() {
    Random random = new Random(9);
    long[] ns =
        LongStream.concat(
                LongStream.of(3, 341, 999_999_999_999_999_989L),
                random.longs(20_000, 2, Roots.MAX_A).map(n -> n >> random.nextInt(56) | 1))
            .filter(n -> n > 1)
            .toArray();
    assertThat(Primes.passingFermat(ns))
        .startsWith(3, 341, 999_999_999_999_999_989L)
        .isEqualTo(
            LongStream.of(ns)
                .filter(
                    n ->
                        BigInteger.TWO
                            .modPow(BigInteger.valueOf(n - 1), BigInteger.valueOf(n))
                            .equals(BigInteger.ONE))
                .toArray());
  }
}
