package pell.internal.math.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pell.Samples;
import pell.internal.math.fraction.QuadraticInteger;
import pell.internal.math.fraction.Solved;
import pell.internal.math.fraction.Work;
import pell.internal.math.huge.Digits;

class MethodsTest {
  private static Solved run(Solver method, long a) {
    return method.solve(BigInteger.valueOf(a), Work.UNSEEN, Long.MAX_VALUE);
  }

  @Test
  void allMethodsAgreeUpTo20000() {
    for (long a : Samples.nonSquares(2, 20_000)) {
      QuadraticInteger expected = run(Solver.STANDARD, a).solution();
      for (Solver method : Solver.values()) {
        assertEquals(expected, run(method, a).solution(), () -> method + " for A = " + a);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "61, 64, 10, 6",
    "149, 87, 12, 5",
    "109, 105, 18, 8",
    "103, 40, 5, 2",
    "139, 59, 7, 5"
  })
  void thePapersStepCountsReproduce(long a, long full, long shortened, long quotients) {
    assertThat(run(Solver.DIFFERENCES, a).steps()).isEqualTo(full);
    assertThat(run(Solver.INVERSE, a).steps()).isEqualTo(shortened);
    assertThat(SequentialDifferences.shortened(BigInteger.valueOf(a), Work.UNSEEN, 1000))
        .isEqualTo(shortened);
    assertThat(run(Solver.CASES, a).steps()).isEqualTo(quotients);
  }

  @ParameterizedTest
  @CsvSource({"61, 58, 21, 6, 5", "139, 5, 19, 11, 3", "103, 7, 1, 11, 3"})
  void thePapersParametersReproduce(
      BigInteger bigA, BigInteger l, BigInteger m, BigInteger a, BigInteger b) {
    Parameters found = new CaseSolver(bigA).parameters();
    assertThat(found).isEqualTo(new Parameters(found.form(), l, m, a, b));
  }

  @Test
  void hugeSolverAgreesWithTheCaseSolver() {
    long[] as =
        LongStream.concat(
                LongStream.of(Samples.nonSquares(2, 600)),
                LongStream.of(Samples.random(1, 40, 1_000_000, 1_000_000_000)))
            .toArray();
    for (long a : as) {
      BigInteger big = BigInteger.valueOf(a);
      QuadraticInteger expected = CaseSolver.solve(big);
      assertThat(Digits.solveHuge(big, stage -> {}))
          .isEqualTo(new Digits(expected.x().toString(), expected.y().toString()));
    }
    BigInteger large = BigInteger.valueOf(-7).pow(220_001);
    assertThat(Digits.of(new QuadraticInteger(large, BigInteger.ONE)).x())
        .isEqualTo(large.toString());
  }

  /** Amthor (1880); OEIS A096151. */
  @Test
  void theCattleOfTheSun() {
    BigInteger x = run(Solver.CASES, 410_286_423_278_424L).solution().x();
    String cattle = x.pow(2).multiply(BigInteger.valueOf(50_389_082L * 4_456_749L)).toString();
    assertThat(cattle).hasSize(206_545).startsWith("776027140648681826953");
  }
}
