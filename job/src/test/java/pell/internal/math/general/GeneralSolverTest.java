package pell.internal.math.general;

import static java.math.BigInteger.valueOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pell.Oeis;
import pell.Samples;
import pell.internal.math.arith.Factorization;
import pell.internal.math.arith.ModularRoots;
import pell.internal.math.arith.Primes;
import pell.internal.math.arith.Roots;
import pell.internal.math.fraction.QuadraticInteger;
import pell.internal.math.fraction.StandardSolver;
import pell.internal.math.fraction.Work;
import pell.internal.math.paper.CaseSolver;
import pell.internal.math.paper.MinusThree;

class GeneralSolverTest {
  private static Optional<Classes> solve(long a, long n) {
    return new GeneralSolver(valueOf(a), valueOf(n)).solve(count -> {});
  }

  private static List<QuadraticInteger> least(long a, long n) {
    return solve(a, n).map(Classes::least).orElse(List.of());
  }

  private static QuadraticInteger pair(long x, long y) {
    return new QuadraticInteger(valueOf(x), valueOf(y));
  }

  @Test
  void listsExactlyWhatBruteForceFinds() {
    long maxX = 3000;
    for (long a : Samples.nonSquares(2, 110)) {
      for (long n = -130; n <= 130; n += n == -1 ? 2 : 1) {
        List<QuadraticInteger> expected = new ArrayList<>();
        for (long x = 1; x <= maxX; x++) {
          if (a * x * x + n >= 0 && Roots.isSquare(a * x * x + n)) {
            expected.add(pair(x, Roots.floorSqrt(a * x * x + n)));
          }
        }
        List<QuadraticInteger> found = new ArrayList<>(least(a, n));
        solve(a, n).ifPresent(classes -> found.addAll(classes.next(expected.size() + 1)));
        found.removeIf(s -> s.x().compareTo(valueOf(maxX)) > 0);
        assertEquals(expected, found, "A = " + a + ", N = " + n);
      }
    }
  }

  @Test
  void aSquareHasExactlyWhatBruteForceFinds() {
    for (long k = 1; k <= 12; k++) {
      for (long n = -400; n <= 400; n += n == -1 ? 3 : 1) {
        List<QuadraticInteger> expected = new ArrayList<>();
        for (long x = 1; x <= 400; x++) {
          long square = k * k * x * x + n;
          if (square >= 0 && Roots.isSquare(square)) {
            expected.add(pair(x, Roots.floorSqrt(square)));
          }
        }
        assertEquals(expected, DifferenceOfSquares.solve(valueOf(k * k), valueOf(n)), k + ", " + n);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 1024", "3, 729", "5, 625", "7, 343"})
  void localConditionsAgreeWithSearchModuloAHighPower(int p, int modulus) {
    boolean[] square = new boolean[modulus];
    IntStream.range(0, modulus).forEach(y -> square[y * y % modulus] = true);
    for (int a = 1; a <= 130; a++) {
      for (int n = -130; n <= 130; n += n == -1 ? 2 : 1) {
        boolean soluble = false;
        for (int x = 0; x < modulus; x++) {
          soluble |= square[Math.floorMod(a * x * x + n, modulus)];
        }
        assertEquals(
            soluble, LocalConditions.holdAt(valueOf(p), valueOf(a), valueOf(n)), a + ", " + n);
      }
    }
  }

  @Test
  void findsTheClassOfAPlantedSolution() {
    Random random = new Random(1);
    for (long a : Samples.random(2, 150, 2, 1_000_000)) {
      BigInteger f = valueOf(1 + random.nextInt(12));
      QuadraticInteger planted =
          new QuadraticInteger(
              f.multiply(valueOf(1 + random.nextInt(1_000_000))),
              f.multiply(valueOf(random.nextInt(1_000_000_000))));
      BigInteger n = planted.norm(valueOf(a));
      Classes classes = new GeneralSolver(valueOf(a), n).solve(count -> {}).orElseThrow();
      assertThat(classes.least())
          .containsAll(
              Classes.of(valueOf(a), n, classes.unit(), List.of(planted, planted.conjugate()))
                  .least());
    }
  }

  @Test
  void casesThatOtherSolversGotWrong() {
    assertThat(least(61, 1)).containsExactly(pair(226_153_980, 1_766_319_049));
    assertThat(least(61, -1)).containsExactly(pair(3805, 29_718));
    assertThat(least(1621, 1)).containsExactly(StandardSolver.solve(valueOf(1621)));
    assertThat(least(34, 4)).containsExactly(pair(12, 70));
    assertThat(least(34, -1)).isEmpty();
    assertThat(least(60, 4)).containsExactly(pair(1, 8), pair(8, 62));
    assertThat(least(20, -80)).containsExactly(pair(2, 0), pair(3, 10), pair(7, 30));
    assertThat(least(60, 4)).as("no state is kept").hasSize(2);
  }

  @Test
  void matchesPublishedNegativeEquations() {
    assertThat(
            LongStream.of(Samples.nonSquares(2, 298)).filter(a -> solve(a, -1).isPresent()).boxed())
        .isEqualTo(Oeis.NEGATIVE_PELL.withoutOne());
  }

  @Test
  void matchesPublishedRecordsForMinusThree() {
    List<Long> records = new ArrayList<>();
    BigInteger best = BigInteger.ZERO;
    for (long p : Primes.oddUpTo(300_301)) {
      List<QuadraticInteger> least = least(p, -3);
      if (!least.isEmpty() && least.get(0).x().compareTo(best) > 0) {
        best = least.get(0).x();
        records.add(p);
      }
    }
    assertThat(records).isEqualTo(Oeis.MINUS_THREE_RECORDS.longs());
  }

  @Test
  void thePapersMethodForMinusThreeAgreesOnceRepaired() {
    int soluble = 0;
    for (long a : Samples.nonSquares(2, 20_000)) {
      Optional<QuadraticInteger> paper = MinusThree.solve(valueOf(a), Work.UNSEEN, Long.MAX_VALUE);
      List<QuadraticInteger> classes =
          paper
              .map(
                  s ->
                      Classes.of(
                              valueOf(a),
                              MinusThree.N,
                              CaseSolver.solve(valueOf(a)),
                              List.of(s, s.conjugate()))
                          .least())
              .orElse(List.of());
      assertEquals(least(a, -3), classes, () -> "A = " + a);
      assertEquals(classes.stream().findFirst(), paper, () -> "A = " + a);
      soluble += paper.isPresent() ? 1 : 0;
    }
    assertThat(soluble).isEqualTo(2459);
    assertThat(least(1729, -3)).startsWith(pair(2954, 122_831));
  }

  @Test
  void modularRootsAgreeWithSearch() {
    for (long m = 1; m <= 700; m++) {
      for (long a = 2; a <= 100; a++) {
        long modulus = m;
        long square = a;
        assertThat(
                ModularRoots.of(valueOf(a), Factorization.of(valueOf(m)), 1000).stream()
                    .mapToLong(BigInteger::longValue)
                    .sorted()
                    .toArray())
            .isEqualTo(
                LongStream.range(0, m).filter(z -> (z * z - square) % modulus == 0).toArray());
      }
    }
  }

  @Test
  void factorsUpToTheLimit() {
    BigInteger p = valueOf(999_999_999_989L);
    BigInteger q = valueOf(999_999_999_959L);
    assertThat(Factorization.of(p.multiply(q))).containsOnlyKeys(p, q);
    assertThat(Factorization.of(p.multiply(p))).containsEntry(p, 2).hasSize(1);
    assertThat(Factorization.of(valueOf(1009).pow(7))).containsEntry(valueOf(1009), 7).hasSize(1);
    assertThat(Factorization.of(new BigInteger("318665857834031151167461")))
        .hasSize(2); // fools the first 12 bases
  }
}
