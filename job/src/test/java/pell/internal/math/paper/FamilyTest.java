package pell.internal.math.paper;

import static java.math.BigInteger.valueOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import pell.Samples;
import pell.internal.math.arith.BadInputException;
import pell.internal.math.general.GeneralSolver;
import pell.internal.math.paper.PolynomialFamily.Kind;

class FamilyTest {
  @ParameterizedTest(name = "section {0}")
  @CsvSource(
      textBlock =
          """
          2 (a), I,       7,  2,   3,  1,  -2,   89, 53000
          2 (a), I,      11,  2,   5,  1,  -6,   73, 267000
          2 (a), I,       8,  3,   3,  1,  -2,  113, 113296
          2 (b), I,      10,  7,   3,  2,  -2,  137, 519712
          2 (c), I,      20, 13,   3,  2,  -1,   97, 6377352
          2 (d), I,      58, 21, -11, -4,  13,   61, 226153980
          2 (e), I,      92, 29,  19,  6, -41,  149, 2113761020
          3 (a), II,      5,  1,   2,  1,  -4,   67, 5967
          3 (b), II,      7,  1,   3,  1,  -8,  118, 28254
          3 (c), II,      5, 19,   2, 15, -92,  139, 6578829
          4 (a), III,     7,  1,   3,  1,   7,  103, 22419
          4 (b), III,    15,  4,   2,  1,   1,  127, 419775
          6,     MINUS3, 37,  6,   2,  1,  -1, 6916, 1477
          """)
  void thePapersVerticalExamples(
      String section, Kind kind, long l, long m, long g, long d, long i, long a, long x) {
    PolynomialFamily.Member member =
        HiddenParameters.family(kind, valueOf(l), valueOf(m), valueOf(g), valueOf(d))
            .member(valueOf(i))
            .orElseThrow();
    assertThat(member.a()).isEqualTo(a);
    assertThat(member.solution().x()).isEqualTo(x);
    assertThat(member.least()).isTrue();
  }

  @ParameterizedTest(name = "after Proposition {0}")
  @CsvSource(
      textBlock =
          """
          2, I,   2, 1, 1, 1, 2 + 14*i + 25*i^2, |70 + 250*i|, -1 13 180; 1 41 320; -2 74 430; 2 130 570
          5, II,  1, 1, 0, 1, 2 + 8*i + 9*i^2,   |12 + 27*i|,  1 19 39; 2 54 66; 3 107 93; -2 22 42; -3 59 69; -4 114 96
          8, III, 3, 1, 2, 1, 2 + 20*i + 49*i^2, |70 + 343*i|, -1 31 273; 1 71 413
          """)
  void thePapersHorizontalExamples(
      int proposition,
      Kind kind,
      long l,
      long m,
      long a,
      long b,
      String bigA,
      String x,
      String members) {
    PolynomialFamily family =
        PolynomialFamily.of(kind, valueOf(l), valueOf(m), valueOf(a), valueOf(b));
    assertThat(family.a()).hasToString(bigA);
    assertThat(family.x()).hasToString(x);
    assertThat(family.member(BigInteger.ZERO).orElseThrow().least()).isFalse();
    for (String text : members.split("; ")) {
      PolynomialFamily.Member member =
          family.member(new BigInteger(text.split(" ")[0])).orElseThrow();
      assertThat(member.i() + " " + member.a() + " " + member.solution().x()).isEqualTo(text);
      assertThat(member.least()).isTrue();
    }
  }

  @Test
  void aFamilyPassesThroughEveryA() {
    for (long a : Samples.nonSquares(2, 3000)) {
      PolynomialFamily family = PolynomialFamily.through(valueOf(a));
      assertEquals(
          new PolynomialFamily.Member(
              BigInteger.ZERO, valueOf(a), CaseSolver.solve(valueOf(a)), true),
          family.member(BigInteger.ZERO).orElseThrow());
      for (long i = -2; i <= 2; i++) {
        family
            .member(valueOf(i))
            .ifPresent(
                member ->
                    assertEquals(
                        CaseSolver.solve(member.a()).equals(member.solution()), member.least()));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void verticalFamiliesSayRightlyWhichMembersAreLeast(Kind kind) {
    int families = 0;
    int notLeast = 0;
    for (long l = 0; l <= 14; l++) {
      for (long m = 0; m <= 14; m++) {
        PolynomialFamily family;
        try {
          family = HiddenParameters.family(kind, valueOf(l), valueOf(m));
        } catch (BadInputException inadmissible) {
          assertThat(inadmissible).hasMessageMatching("l .*must.*");
          continue;
        }
        families++;
        BigInteger vertex = family.a().c1().negate().divide(family.a().c2().shiftLeft(1));
        for (long i = -3; i <= 3; i++) {
          for (PolynomialFamily.Member member :
              family.member(vertex.add(valueOf(i))).stream().toList()) {
            var least =
                new GeneralSolver(member.a(), family.n())
                    .solve(count -> {})
                    .orElseThrow()
                    .least()
                    .get(0);
            assertEquals(least.equals(member.solution()), member.least(), member::toString);
            notLeast += member.least() ? 0 : 1;
          }
        }
      }
    }
    assertThat(families).isGreaterThan(30);
    assertThat(notLeast).isPositive();
  }
}
