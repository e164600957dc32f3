package pell.internal.math.arcs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import pell.internal.math.arith.Core;
import pell.internal.math.arith.Primes;

class ArcBoundTest {
  /** The sum that the bound stands for, term by term, with each radius at the bin below it. */
  private static double sumWithLaterPrimesSplit(long m, int lastPrime, double[] weights) {
    int norms = (int) (16 * Math.sqrt((double) m));
    double[] rho = new double[norms + 1];
    Arrays.setAll(
        rho, q -> q == 0 ? 0 : TwoAdicType.of(m).multiplicity(Integer.numberOfTrailingZeros(q)));
    for (int p : Primes.oddUpTo(norms)) {
      long roots =
          p > lastPrime ? 2 : LongStream.range(0, p).filter(b -> (b * b - m) % p == 0).count();
      for (int q = p; q <= norms; q += p) {
        rho[q] *= roots == 1 && q / p % p == 0 ? 0 : (double) roots;
      }
    }
    return IntStream.rangeClosed(1, norms)
        .mapToDouble(
            q -> rho[q] * weights[Math.max(0, Bins.COARSE.aboveRoot((double) m / q / q) - 1)])
        .sum();
  }

  /** It would fail if the bound were shrunk by a fifth. */
  @Test
  void theEulerProductsLieJustAboveTheSumTermByTerm() {
    double[] weights = Arcs.weights(Bins.COARSE, Bins.COARSE.aboveRoot(1e9) + 1);
    Random random = new Random(5);
    DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
    for (int trial = 0; trial < 150; trial++) {
      long m = Core.of((long) Math.pow(10, 2 + 7 * random.nextDouble())).value();
      int stage = trial % ArcBound.STAGES;
      if (m > 1) {
        ratios.accept(
            ArcBound.of(m, stage) / sumWithLaterPrimesSplit(m, ArcBound.lastPrime(stage), weights));
      }
    }
    assertThat(ratios.getMin()).isBetween(1.0, 1.2);
  }

  @Test
  void aMajorantLiesAboveItsStepsBetweenThePointsToo() {
    Random random = new Random(6);
    for (int trial = 0; trial < 40; trial++) {
      double[] steps = random.doubles(8L * (2 + trial % 5)).map(x -> Math.pow(x, 4)).toArray();
      double[] c = Majorant.of(steps, 2 + trial % 7);
      for (int fine = 0; fine <= 20 * (steps.length - 1); fine++) {
        double value = 0;
        for (int k = 0; 2 * k < c.length; k++) {
          double angle = 2 * Math.PI * k * fine / 20 / steps.length;
          value += c[2 * k] * Math.cos(angle) - c[2 * k + 1] * Math.sin(angle);
        }
        assertThat(value).isGreaterThanOrEqualTo(steps[(fine + 19) / 20]);
      }
    }
  }
}
