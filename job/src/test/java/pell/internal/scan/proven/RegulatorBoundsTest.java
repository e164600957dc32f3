package pell.internal.scan.proven;

import static java.math.BigInteger.valueOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import pell.Samples;
import pell.internal.math.arith.Characters;
import pell.internal.math.arith.Roots;
import pell.internal.math.infrastructure.Sizes;

class RegulatorBoundsTest {
  private final Sizes sizes = new Sizes();
  private double tightest;

  private double regulator(long a) {
    return Samples.regulator(sizes.of(a));
  }

  private void assertBoundsHold(RegulatorBounds bounds, long first, int step, int count) {
    bounds.sieve(first, step, count);
    for (int i = 0; i < count; i++) {
      long a = bounds.a(i);
      double sharp = bounds.sharpBound(i, 0);
      if (Roots.isSquare(a)) {
        assertEquals(Double.POSITIVE_INFINITY, sharp);
        continue;
      }
      double regulator = regulator(a);
      assertTrue(regulator <= sharp, () -> "A = " + a);
      assertTrue(
          sharp <= bounds.patternBound(i) && bounds.patternBound(i) <= bounds.genusBound(i),
          () -> "A = " + a);
      assertTrue(a % 4 == 1 || regulator <= bounds.outsideOneModFour(), () -> "A = " + a);
      tightest = Math.max(tightest, regulator / sharp);
    }
  }

  @Test
  void everyBoundHoldsForAllAUpToAMillion() {
    for (long from = 2; from <= 1_000_000; ) {
      int count = (int) (1 + from / 100); // narrow stretches make the bounds tight
      assertBoundsHold(new RegulatorBounds(from, from + count - 1), from, 1, count);
      from += count;
    }
    assertThat(tightest).as("the test has teeth").isGreaterThan(0.7);
  }

  @Test
  void everyBoundHoldsOnSamplesAndAroundRecords() {
    Random random = new Random(1);
    for (long scale = 10_000_000; scale <= 10_000_000_000_000L; scale *= 10) {
      for (int trial = 0; trial < 2; trial++) {
        long from = random.nextLong(scale / 10, scale);
        RegulatorBounds bounds = new RegulatorBounds(from, from + 10_000);
        assertBoundsHold(bounds, from, 1, 1500);
        assertBoundsHold(bounds, from + (1 - from & 3), 4, 1500);
      }
    }
    for (long record :
        new long[] {981_114_709, 96_132_026_461L, 993_965_199_109L, 98_790_566_258_869L}) {
      for (long a : new long[] {record, 4 * record, 9 * record}) {
        if (a <= RegulatorBounds.MAX_A) {
          assertBoundsHold(new RegulatorBounds(a - 10, a + 10), a - 10, 1, 21);
        }
      }
    }
  }

  @Test
  void tablesFitTheirWordsAtTheLimit() {
    long top = RegulatorBounds.MAX_A;
    assertBoundsHold(new RegulatorBounds(top - 99, top), top - 99, 1, 100);
  }

  /** h⁺R, as the sum of the steps of all reduced primitive forms, with both signs of Q. */
  private static double classNumberTimesR(long a) {
    double root = Math.sqrt((double) a);
    double sum = 0;
    for (long p = 1; p < root; p++) {
      for (long q = (long) (root - p) + 1; q < root + p; q++) {
        if ((a - p * p) % q == 0
            && valueOf(q).gcd(valueOf(2 * p)).gcd(valueOf((a - p * p) / q)).intValue() == 1) {
          sum += 2 * Math.log((p + root) / q);
        }
      }
    }
    return sum;
  }

  @Test
  void genusTheoryAndTheFormulaForSquareFactorsHold() {
    for (long a : Samples.nonSquares(2, 3000)) {
      long m = a;
      double factor = 1;
      int mu = a % 4 == 1 ? 0 : a % 8 == 0 ? 2 : 1;
      for (int i = 0; Characters.prime(i) <= a; i++) {
        mu += Characters.divides(i, a) ? 1 : 0;
      }
      for (long f = 2; f < 55; f++) {
        for (; m % (f * f) == 0; m /= f * f) {
          factor *= f;
        }
      }
      for (int i = 0; Characters.prime(i) < 55; i++) {
        if (Characters.divides(i, a) && !Characters.divides(i, m)) {
          factor *= 1 - (1.0 - 2 * Characters.inert(m, i)) / Characters.prime(i);
        }
      }
      assertEquals(factor * classNumberTimesR(m), classNumberTimesR(a), 1e-9, "A = " + a);
      double perGenus = classNumberTimesR(a) / regulator(a) / (1 << (mu - 1));
      assertEquals(Math.max(1, Math.rint(perGenus)), perGenus, 1e-9, "A = " + a);
    }
  }

  @Test
  void arcSumsBoundTheWholeClassGroup() {
    for (long m : Samples.nonSquares(2, 3000)) {
      if (LongStream.range(2, 55).anyMatch(f -> m % (f * f) == 0)) {
        continue;
      }
      double classNumberTimesR = classNumberTimesR(m);
      int pattern = 0;
      for (int i = 0; i < Norms.PATTERN_PRIMES; i++) {
        pattern |= 1 - Characters.inert(m, i) << i;
      }
      double bound = new ArcSums(m, TwoAdicType.of(m), 20).bound(m, pattern, 0);
      assertThat(bound).as("m = %d", m).isGreaterThan(classNumberTimesR);
      tightest = Math.max(tightest, classNumberTimesR / bound);
    }
    assertThat(tightest).as("the test has teeth").isGreaterThan(0.9);
  }

  @Test
  void sieveAgreesWithTrialDivision() {
    Random random = new Random(2);
    for (int trial = 0; trial < 40; trial++) {
      long from = 2 + random.nextLong(1L << random.nextInt(2, 27));
      int step = trial % 2 == 0 ? 1 : 4;
      int count = trial < 4 ? 40_000 : 500;
      long top = from + (long) step * count;
      FactorSieve sieve = new FactorSieve(from, top);
      sieve.sieve(from, step, count);
      for (int i = 0; i < count; i++) {
        assertEquals(
            code(from + (long) step * i, Math.max(41, Roots.floorSqrt(top))), sieve.codes[i]);
      }
      for (int i = count - 100; i < count; i++) {
        for (int n = 0; n < Norms.PATTERN_PRIMES; n++) {
          assertEquals(1 - Characters.inert(from + (long) step * i, n), sieve.patterns[i] >> n & 1);
        }
      }
    }
  }

  private static int code(long a, long limit) {
    long rest = a >> Long.numberOfTrailingZeros(a);
    int code = 0;
    for (long p = 3; p <= limit && p <= rest; p += 2) {
      if (rest % p == 0) {
        code += rest % (p * p) == 0 ? 1 + FactorSieve.SQUARE_STEP : 1;
        while (rest % p == 0) {
          rest /= p;
        }
      }
    }
    return Roots.isSquare(a) || rest == 1 && code % FactorSieve.SQUARE_STEP <= 1
        ? FactorSieve.SPECIAL
        : code;
  }

  @Test
  void charactersAgreeWithEulersCriterion() {
    for (long a : Samples.random(3, 60, 2, Roots.MAX_A)) {
      for (int i = 0; i < Characters.COUNT; i++) {
        BigInteger p = BigInteger.valueOf(Characters.prime(i));
        int symbol = BigInteger.valueOf(a).modPow(p.shiftRight(1), p).intValue();
        assertEquals(symbol > 1 ? 1 : 0, Characters.inert(a, i));
        assertEquals(symbol == 0, Characters.divides(i, a));
      }
    }
  }
}
