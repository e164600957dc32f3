package pell.internal.math.paper;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.EnumMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import pell.Oeis;
import pell.Samples;
import pell.internal.math.arith.Form;
import pell.internal.math.fraction.BigExpansion;
import pell.internal.math.fraction.Expansion;
import pell.internal.math.fraction.QuadraticInteger;
import pell.internal.math.fraction.Rule;
import pell.internal.math.fraction.StandardSolver;

class CaseSolverTest {
  @Test
  void agreesWithTheStandardMethodUpTo200000() {
    Map<Rule, Integer> fired = new EnumMap<>(Rule.class);
    long steps = 0;
    for (long value : Samples.nonSquares(2, 200_000)) {
      BigInteger a = BigInteger.valueOf(value);
      CaseSolver solver = new CaseSolver(a);
      QuadraticInteger expected = StandardSolver.solve(a).checked(a, ONE);
      assertEquals(expected, solver.solution(), () -> "A = " + a);
      assertEquals(expected.x(), xByThePapersFormula(a, solver.parameters()), () -> "A = " + a);
      fired.merge(solver.stop().rule(), 1, Integer::sum);
      steps += solver.stop().j();
    }
    assertThat(fired.get(Rule.V_PLUS)).isEqualTo(29_805);
    assertThat(steps).as("it stops at the first rule").isEqualTo(9_513_867);
  }

  /**
   * Checks the representation and the distinctive form, and applies (5), (26), (41), (49), (53).
   */
  private static BigInteger xByThePapersFormula(BigInteger bigA, Parameters p) {
    BigInteger ll = p.l().pow(2);
    BigInteger mm = p.m().pow(2);
    BigInteger t = p.l().multiply(p.m()).shiftLeft(1);
    long d =
        switch (p.form()) {
          case I -> 1;
          case II -> 2;
          case III -> -2;
          case IV, V -> 0;
        };
    if (d == 0) {
      BigInteger f = p.form() == Form.IV ? ONE : TWO;
      assertEquals(bigA, p.a().multiply(p.b()));
      assertEquals(f, p.a().multiply(ll).subtract(p.b().multiply(mm)));
      return t.divide(f);
    }
    BigInteger bigD = BigInteger.valueOf(d);
    BigInteger k = ll.subtract(bigD.multiply(mm)).abs();
    assertEquals(bigA, p.a().pow(2).add(bigD.multiply(p.b().pow(2))));
    assertEquals(ONE, p.b().multiply(k).subtract(p.a().multiply(t)).abs());
    BigInteger st =
        ll.add(bigD.multiply(mm)).multiply(p.a().multiply(k).add(bigD.multiply(p.b()).multiply(t)));
    return st.abs().shiftLeft(d == 1 ? 1 : 0);
  }

  @Test
  void agreesWithTheStandardMethodOnLongPeriodsAndLongA() {
    for (long a : Samples.random(2, 40, 1_000_000_000L, 5_000_000_000L)) {
      assertAgrees(BigInteger.valueOf(a));
    }
    for (long k : new long[] {46_340, 65_536, 94_906_265, 999_999_999, 1_000_000_000}) {
      for (long a : Samples.shortPeriods(k)) {
        assertAgrees(BigInteger.valueOf(a));
      }
    }
    for (BigInteger k : new BigInteger[] {BigInteger.TEN.pow(9), BigInteger.TEN.pow(40).add(ONE)}) {
      for (long r : new long[] {-4, -2, -1, 1, 2, 4}) {
        assertAgrees(k.pow(2).add(BigInteger.valueOf(r)));
      }
    }
  }

  private static void assertAgrees(BigInteger a) {
    assertEquals(StandardSolver.solve(a).checked(a, ONE), CaseSolver.solve(a), () -> "A = " + a);
  }

  @Test
  void bothExpansionsSeeTheSameRules() {
    for (long a : Samples.nonSquares(2, 2000)) {
      Expansion word = Expansion.of(BigInteger.valueOf(a));
      Expansion big = new BigExpansion(BigInteger.valueOf(a), BigInteger.valueOf(a).sqrt());
      for (int j = 0; j < 60; j++, word.advance(), big.advance()) {
        assertEquals(word.rule(), big.rule());
        assertEquals(word.d(), big.d());
      }
    }
  }

  @Test
  void matchesPublishedValues() {
    for (long a : Samples.nonSquares(2, Oeis.X.terms().size())) {
      assertThat(solve(a).x()).isEqualTo(Oeis.X.terms().get((int) a - 1));
    }
    for (long a : Samples.nonSquares(2, Oeis.Y.terms().size())) {
      assertThat(solve(a).y()).isEqualTo(Oeis.Y.terms().get((int) a - 1));
    }
    for (int i = 1; i < Oeis.RECORD_X.terms().size(); i++) {
      assertThat(solve(Oeis.RECORDS.longs().get(i)))
          .isEqualTo(
              new QuadraticInteger(Oeis.RECORD_X.terms().get(i), Oeis.RECORD_Y.terms().get(i)));
    }
    // net.math (1984), and MacTutor on the cattle problem.
    assertThat(solve(991).x()).hasToString("12055735790331359447442538767");
    assertThat(solve(4_729_494).y()).hasToString("109931986732829734979866232821433543901088049");
  }

  private static QuadraticInteger solve(long a) {
    return CaseSolver.solve(BigInteger.valueOf(a));
  }
}
