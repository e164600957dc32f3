package pell.internal.scan.proven;

import static java.math.BigInteger.valueOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import pell.Samples;
import pell.internal.math.arcs.Arcs;
import pell.internal.math.arcs.Bins;
import pell.internal.math.arcs.LargePrimes;
import pell.internal.math.arcs.TwoAdicType;
import pell.internal.math.arith.Characters;
import pell.internal.math.arith.Primes;
import pell.internal.math.infrastructure.Sizes;

/** The identities of docs/proofs.md, against classes counted form by form. */
class TheoremsTest {
  private final Sizes sizes = new Sizes();

  private double regulator(long a) {
    return Samples.regulator(sizes.of(a));
  }

  /** h⁺R, as the sum of the steps of all reduced primitive forms, with both signs of Q. */
  static double classNumberTimesR(long a) {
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
  void psiRisesAndAddsUpToOneOverTheImagesOfAPoint() {
    for (int bin = 1; bin < 1000; bin++) {
      assertThat(Arcs.psi(Bins.COARSE.radius(bin)))
          .isBetween(Arcs.psi(Bins.COARSE.radius(bin - 1)), 1.0);
    }
    assertThat(Arcs.psi(1 / 16.0)).isLessThan(3e-20);
    Random random = new Random(4);
    for (int trial = 0; trial < 50; trial++) {
      double x = random.nextDouble();
      double y = Math.exp(4 * random.nextDouble() - 2);
      double sum = Arcs.psi(y);
      for (int c = 1; c < 30; c++) {
        for (int d = -40; d < 40; d++) {
          boolean coprime = valueOf(c).gcd(valueOf(d)).intValue() == 1;
          sum += coprime ? Arcs.psi(y / (Math.pow(c * x + d, 2) + Math.pow(c * y, 2))) : 0;
        }
      }
      assertEquals(1, sum, 1e-12);
    }
  }

  /** The formula is exact, so the sum may exceed h⁺R only by what its bins round up. */
  @Test
  void theArcFormulaGivesTheWholeClassGroup() {
    double[] weights = Arcs.weights(Bins.COARSE, Bins.COARSE.aboveRoot(1000) + 1);
    for (long m : Samples.nonSquares(2, 1000)) {
      if (LongStream.range(2, 32).anyMatch(f -> m % (f * f) == 0)) {
        continue;
      }
      double sum = 0;
      for (int q = 1; q < 16 * Math.sqrt((double) m); q++) {
        int twos = Integer.numberOfTrailingZeros(q);
        long odd = q >> twos;
        long roots = LongStream.range(0, odd).filter(b -> (b * b - m) % odd == 0).count();
        int bin = Bins.COARSE.aboveRoot((double) m / q / q);
        sum += TwoAdicType.of(m).multiplicity(twos) * (double) roots * weights[bin];
      }
      assertThat(sum / classNumberTimesR(m)).as("m = %d", m).isBetween(1.0, 1.05);
    }
  }

  @Test
  void dusartsBoundHoldsWhereWeCanCount() {
    int[] primes = Primes.oddUpTo(1 << 24);
    for (int i = Primes.oddUpTo(1 << 16).length; i < primes.length; i++) {
      assertTrue(i + 2 <= LargePrimes.primesUpTo(primes[i]));
    }
  }
}
