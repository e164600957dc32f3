package pell.internal.math.huge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pell.internal.math.fraction.QuadraticInteger;
import pell.internal.math.paper.CaseSolver;

/** Decimal arithmetic against BigInteger's. */
class DecimalTest {
  private static BigInteger random(Random random, int maxBits) {
    return new BigInteger(random.nextInt(maxBits), random);
  }

  @Test
  void multipliesNumbersOfAnyTwoLengths() {
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      BigInteger a = random(random, 1 << (2 + i % 16));
      BigInteger b = random(random, 1 << (2 + random.nextInt(16)));
      Decimal first = Decimal.of(a);
      assertThat(first).hasToString(a.toString());
      assertThat(first.times(Decimal.of(b))).hasToString(a.multiply(b).toString());
      assertThat(first.times(first)).hasToString(a.pow(2).toString());
    }
  }

  /** Nines make every term as large as it can be, at lengths around those of the transforms. */
  @ParameterizedTest
  @ValueSource(ints = {449, 14 * 64, 14 * 64 + 1, 14 * 128, 14 * 129, 14 * 16_384, 14 * 16_385})
  void squaresNines(int digits) {
    Decimal nines = Decimal.of(BigInteger.TEN.pow(digits).subtract(BigInteger.ONE));
    assertThat(nines.times(nines))
        .hasToString("9".repeat(digits - 1) + "8" + "0".repeat(digits - 1) + "1");
  }

  @Test
  void sumsWithSignsAndDividesExactly() {
    Random random = new Random(2);
    for (int i = 0; i < 500; i++) {
      BigInteger u = random(random, 3000);
      BigInteger v = random(random, 3000);
      long n = 1 + random.nextLong(1L << random.nextInt(39));
      BigInteger s = random(random, 200).multiply(BigInteger.valueOf(n));
      BigInteger t = random(random, 200).multiply(BigInteger.valueOf(-n));
      BigInteger sum = u.multiply(s).add(v.multiply(t));
      Decimal.Term[] terms = {Decimal.of(u).by(s), Decimal.of(v).by(t)};
      if (sum.signum() < 0) {
        assertThatThrownBy(() -> Decimal.sum(terms)).isInstanceOf(ArithmeticException.class);
      } else {
        assertThat(Decimal.sum(terms).over(n))
            .hasToString(sum.divide(BigInteger.valueOf(n)).toString());
      }
    }
    assertThatThrownBy(() -> Decimal.ONE.over(2)).isInstanceOf(ArithmeticException.class);
  }

  @Test
  void substitutionRefusesOneWrongDigit() {
    BigInteger a = BigInteger.valueOf(1_000_099);
    QuadraticInteger right = CaseSolver.solve(a);
    Decimal y = Decimal.of(right.y());
    HugeSolver.check(Decimal.of(right.x()), y, a);
    Decimal wrong = Decimal.of(right.x().add(BigInteger.TEN.pow(500)));
    assertThatThrownBy(() -> HugeSolver.check(wrong, y, a)).hasMessageContaining("substitution");
  }
}
