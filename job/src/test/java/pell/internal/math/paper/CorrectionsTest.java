package pell.internal.math.paper;

import static java.math.BigInteger.valueOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pell.internal.math.arith.Form;
import pell.internal.math.fraction.Expansion;
import pell.internal.math.fraction.QuadraticInteger;
import pell.internal.math.fraction.Rule;
import pell.internal.math.fraction.StandardSolver;
import pell.internal.math.fraction.Work;
import pell.internal.math.paper.PolynomialFamily.Kind;

/** The witnesses of docs/corrections.md. A test's name starts with the number of its row there. */
class CorrectionsTest {
  private static BigInteger x(long a) {
    return CaseSolver.solve(valueOf(a)).x();
  }

  private static Parameters parameters(Form form, long l, long m, long a, long b) {
    return new Parameters(form, valueOf(l), valueOf(m), valueOf(a), valueOf(b));
  }

  private static PolynomialFamily vertical(Kind kind, long l, long m, long g, long d) {
    return HiddenParameters.family(kind, valueOf(l), valueOf(m), valueOf(g), valueOf(d));
  }

  private static boolean distinctive(int d, long l, long m, long a, long b) {
    return new NormForm(d, valueOf(l), valueOf(m), valueOf(a), valueOf(b)).isDistinctive();
  }

  /** The forms of a full run of differences, as "b a c". */
  private static List<String> forms(long a, int count) {
    River river = new River(BigInteger.ONE, BigInteger.ZERO, valueOf(a), BigInteger.ZERO, count);
    return LongStream.range(0, count)
        .mapToObj(
            step -> {
              river.step();
              return river.b + " " + river.a + " " + river.c;
            })
        .toList();
  }

  private static BigInteger minusThree(long a) {
    return MinusThree.solve(valueOf(a), Work.UNSEEN, Long.MAX_VALUE).orElseThrow().x();
  }

  @Test
  void c01RuleVMissesOddQuotients() {
    assertThat(new CaseSolver(valueOf(19)).stop().rule()).isEqualTo(Rule.V_PLUS);
    Expansion printed = Expansion.of(valueOf(19));
    while (printed.rule() == null || printed.rule() == Rule.V_PLUS) {
      printed.advance();
    }
    long j = printed.j();
    BigInteger u =
        StandardSolver.convergents(valueOf(19), Work.UNSEEN, e -> e.j() == j).solution().x();
    BigInteger v =
        StandardSolver.convergents(valueOf(19), Work.UNSEEN, e -> e.j() == j - 1).solution().x();
    assertThat(u.multiply(printed.d().multiply(u).add(v.shiftLeft(1)))).isEqualTo(13_260);
    assertThat(x(19)).isEqualTo(39);
  }

  @Test
  void c02ALocalMaximumIsComposite() {
    assertThat(
            LongStream.range(166 * 166 + 1, 167 * 167)
                .boxed()
                .max(Comparator.comparing(CorrectionsTest::x)))
        .contains(47L * 587);
  }

  @Test
  void c03DoublePrimeMaximaHaveAFormWithoutMiddleTerm() {
    assertThat(forms(22, 20)).contains("11 0 2");
  }

  @Test
  void c04OnlyTheSmallestParametersGiveTheLeastSolution() {
    assertThat(distinctive(1, 4, 1, 2, 1)).isTrue();
    assertThat(parameters(Form.I, 4, 1, 2, 1).solution().x()).isEqualTo(1292);
    assertThat(x(5)).isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource({
    "I, 2, 1, 5, 7, -2, 2, 70",
    "II, 1, 1, 1, 3, -2, 3, 15",
    "III, 1, 2, 7, 3, -1, 2, 70"
  })
  void c05TheMemberThatIsNotLeastCanHaveAnyIndex(
      Kind kind, long l, long m, long a, long b, long i, long bigA, long x) {
    PolynomialFamily.Member member =
        PolynomialFamily.of(kind, valueOf(l), valueOf(m), valueOf(a), valueOf(b))
            .member(valueOf(i))
            .orElseThrow();
    assertThat(List.of(member.a(), member.solution().x(), member.least()))
        .containsExactly(valueOf(bigA), valueOf(x), false);
  }

  @Test
  void c06SomeMembersAreDegenerate() {
    assertThat(PolynomialFamily.through(valueOf(5)).a().at(valueOf(-2))).isEqualTo(1);
    assertThat(PolynomialFamily.through(valueOf(5)).member(valueOf(-2))).isEmpty();
  }

  @Test
  void c07TheShiftNeedsTheSignOfT() {
    PolynomialFamily family = vertical(Kind.III, 7, 1, 3, 1);
    long s = 47;
    long x0 = family.x().at(BigInteger.ZERO).longValueExact();
    assertThat(family.a().c0().longValueExact() + 2 * 7 * x0 / s + 49 * s * s).isEqualTo(446_423);
    assertThat(family.a().at(valueOf(7))).isEqualTo(103);
  }

  @Test
  void c08TheFifthSubstitutionFor61() {
    River river = new River(valueOf(5), valueOf(-6), valueOf(5), BigInteger.ZERO, 5);
    LongStream.range(0, 5).forEach(step -> river.step());
    assertThat(List.of(river.b, river.a.shiftLeft(1), river.c))
        .containsExactly(valueOf(4), valueOf(6), valueOf(13));
  }

  @Test
  void c09TheDenominatorInEquation20() {
    long r = 2;
    long h = 1;
    long g = 3;
    long d = 2;
    long z = h * g * g * g + r * d * d * d;
    // (23) has v = g² + d².
    assertThat(z * (g * g + d * d) / (h * g * g * g + r * d * d * d)).isEqualTo(g * g + d * d);
    assertThat(z * (g * g + d * d) % (h * g * g * g + z * d * d * d)).isNotZero();
  }

  @Test
  void c10Proposition3HasMembersThatAreNotLeast() {
    PolynomialFamily.Member member = vertical(Kind.I, 2, 1, 1, 1).member(valueOf(-1)).orElseThrow();
    assertThat(List.of(member.a(), member.solution().x(), member.least()))
        .containsExactly(valueOf(2), valueOf(70), false);
  }

  @Test
  void c11Equation24NeedsOppositeParity() {
    assertThatThrownBy(() -> vertical(Kind.I, 1, 1, 0, 1))
        .hasMessageContaining("l + m must be odd");
  }

  @Test
  void c12TheIdentityOfSection2SwapsAAndB() { // 13 = 2² + 3², l = 2, m = 1
    long twoLm = 4;
    long k = 3;
    assertThat(x(13))
        .isEqualTo(2 * 5 * (twoLm * 3 + k * 2))
        .isNotEqualTo(2 * 5 * (twoLm * 2 + k * 3));
  }

  @Test
  void c13Example2bNeedsTEqualTo1() {
    assertThat(vertical(Kind.I, 22, 15, 3, 2).a().at(valueOf(-2))).isEqualTo(630_221);
    assertThat(vertical(Kind.I, 10, 7, 3, 2).a().at(valueOf(-2))).isEqualTo(137);
  }

  @Test
  void c14RuleIIMissesSomePrimes() {
    assertThat(LongStream.of(3, 11, 19).mapToObj(a -> new CaseSolver(valueOf(a)).stop().rule()))
        .containsExactly(Rule.II, Rule.II, Rule.V_PLUS);
    assertThat(new CaseSolver(valueOf(19)).parameters()).isEqualTo(parameters(Form.II, 1, 1, 1, 3));
  }

  @Test
  void c15Equation33NeedsSigns() { // l = m = 1, g = d = −1 give b = −5 and |a| = 4
    assertThat(distinctive(2, 1, 1, 4, -5)).isFalse();
    assertThat(vertical(Kind.II, 1, 1, -1, -1).a().c0()).isEqualTo(2 * 25 + 4);
  }

  @Test
  void c16LNeedNotExceedM() {
    assertThat(distinctive(-2, 1, 2, 7, 3)).isTrue();
    assertThat(parameters(Form.III, 1, 2, 7, 3).solution().x()).isEqualTo(x(31));
  }

  @Test
  void c17TheBoundOnL() {
    CaseSolver solver = new CaseSolver(valueOf(31));
    assertThat(solver.parameters().l()).isEqualTo(3);
    assertThat(31 * 81)
        .isStrictlyBetween(solver.solution().y().intValue(), 4 * solver.solution().y().intValue());
  }

  @Test
  void c18TheSignsBeforeProposition9() { // r = h = d = 1, g = 2, so u = −4, z = −3, q = 3, p = 2; n
    // = 1
    assertThat(distinctive(-2, 3, 2, -4 + 3, -3 + 2)).isFalse();
    assertThat(distinctive(-2, 3, 2, -4 - 3, -3 - 2)).isTrue();
  }

  @Test
  void c19TheSignInEquation48() {
    Stop stop = new CaseSolver(valueOf(12)).stop(); // S = 1, Q = 1
    assertThat(stop.rule()).isEqualTo(Rule.IV);
    assertThat(stop.q().subtract(valueOf(12).divide(stop.q()))).isEqualTo(-1);
  }

  @Test
  void c20TheFactorsMayShareATwo() {
    assertThat(new CaseSolver(valueOf(8)).parameters()).isEqualTo(parameters(Form.V, 1, 1, 4, 2));
  }

  @Test
  void
      c21InverseCalculationsTestIVAndVFirst() { // the start forms of 2 and 3 are of type II as well
    assertThat(parameters(Form.II, 1, 1, 0, 1).solution().x()).isEqualTo(12);
    assertThat(parameters(Form.II, 1, 1, 1, 1).solution().x()).isEqualTo(15);
    assertThat(
            LongStream.of(2, 3)
                .mapToObj(a -> Solver.INVERSE.solve(valueOf(a), Work.UNSEEN, 9).solution().x()))
        .containsExactly(valueOf(2), valueOf(1));
  }

  @Test
  void c22TheSubstitutionFor103() {
    long m = 2;
    long z = 1;
    long wanted = 13 * m * m - 3 * z * z - 16 * m * z;
    long other = 5 * m + z;
    assertThat(18 * m * m - 3 * other * other + 14 * other * m).isEqualTo(wanted);
    assertThat(18 * other * other - 3 * m * m + 14 * other * m).isNotEqualTo(wanted);
  }

  @Test
  void c23TheLeastXForMinusThreeCanBeEven() {
    assertThat(minusThree(31)).isEqualTo(2);
  }

  @Test
  void c24TheSignInEquation62() { // 43 = 4² + 3·3², l = 7, m = 2; 6916 = 71² + 3·25², l = 37, m = 6
    assertThat(new QuadraticInteger(valueOf(61), valueOf(4 * 37 + 6 * 3 * 7 * 2)).norm(valueOf(43)))
        .isEqualTo(-3);
    assertThat(new QuadraticInteger(valueOf(61), valueOf(4 * 37 - 6 * 3 * 7 * 2)).norm(valueOf(43)))
        .isNotEqualTo(-3);
    long y = MinusThree.solve(valueOf(1729), Work.UNSEEN, 9999).orElseThrow().y().longValueExact();
    assertThat(y).isEqualTo(71 * 1261 + 6 * 25 * 37 * 6).isNotEqualTo(71 * 1261 - 6 * 25 * 37 * 6);
  }

  @ParameterizedTest
  @CsvSource({"3, 0, 1", "31, 0, 2", "43, 61, 2"})
  void c25TheRulesForMinusThreeMissTheLeastSolution(long a, long byTheRules, long least) {
    long found = 0;
    long u = 1;
    long v = 0;
    for (Expansion e = Expansion.of(valueOf(a)); found == 0 && e.j() < 20; e.advance()) {
      long q = e.q().longValue();
      long r = e.r().longValue();
      found = q == 3 * r ? u * u + 3 * v * v : r == 3 * q ? v * v + 3 * u * u : 0;
      long next = e.d().longValue() * u + v;
      v = u;
      u = next;
    }
    assertThat(found).isEqualTo(byTheRules);
    assertThat(minusThree(a)).isEqualTo(least);
  }

  @Test
  void c26TheSignInEquation65() { // l = 2, m = g = d = 1 give b = 11 and, as printed, a = −3
    assertThat(distinctive(3, 2, 1, -3, 11)).isFalse();
    assertThat(distinctive(3, 2, 1, 3, 11)).isTrue();
    assertThat(vertical(Kind.MINUS3, 2, 1, 1, 1).a().c0()).isEqualTo(9 + 3 * 121);
  }

  @Test
  void c27Equation67HoldsUpToSign() { // 1729 = 1² + 3·24²
    assertThat(distinctive(3, 37, 6, 1 - 3 * 24, 1 + 24)).isFalse();
    assertThat(distinctive(3, 37, 6, 3 * 24 - 1, 1 + 24)).isTrue();
  }
}
