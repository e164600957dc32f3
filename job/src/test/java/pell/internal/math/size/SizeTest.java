package pell.internal.math.size;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TEN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import pell.Samples;
import pell.internal.math.paper.CaseSolver;
import pell.internal.math.walk.SizeBatch;

class SizeTest {
  private static ComparableSize size(long a) {
    return SizeBatch.walked(a).size(0);
  }

  @Test
  void digitsAreExactAtPowersOfTen() {
    // A = k² + 2 has x = k.
    for (int n = 0; n <= 8; n++) {
      long k = TEN.pow(n).longValueExact();
      ComparableSize size = size(k * k + 2);
      assertThat(size.digits()).isEqualTo(n + 1);
      assertThat(new ComparableSize(size.a(), Math.nextDown(size.log10X()), false).digits())
          .isEqualTo(n + 1);
    }
  }

  @Test
  void equalSolutionsDoNotExceedEachOther() {
    // A = k² + 1 has x = 2k, and so has (2k)² + 2.
    ComparableSize left = size(1000 * 1000 + 1);
    ComparableSize right = size(2000 * 2000 + 2);
    ComparableSize nudged = new ComparableSize(right.a(), Math.nextUp(right.log10X()), false);
    assertThat(nudged.exceeds(left)).isFalse();
    assertThat(left.exceeds(nudged)).isFalse();
  }

  @Test
  void integersDecideWhenTheSizesCannot() {
    long k = 999_999_998;
    ComparableSize smaller = size(k * k + 2);
    ComparableSize larger =
        new ComparableSize((k + 1) * (k + 1) + 2, Math.nextDown(smaller.log10X()), false);
    assertThat(larger.exceeds(smaller)).isTrue();
    assertThat(smaller.exceeds(larger)).isFalse();

    ComparableSize nines = new ComparableSize(larger.a(), 9, false); // x = 999,999,999
    assertThat(nines.digits()).isEqualTo(9);
  }

  @Test
  void enclosuresHoldXAndShrinkToIt() {
    long[] small = Samples.nonSquares(2, 1500);
    long[] large = Samples.random(4, 60, 1_000_000, 300_000_000);
    for (long[] as : Arrays.asList(small, large)) {
      for (long a : as) {
        BigInteger x = CaseSolver.solve(BigInteger.valueOf(a)).x();
        Enclosure rough = PreciseSize.x(a, size(a).log10X(), 192);
        int shift = Math.toIntExact(rough.exponent());
        assertThat(x).isBetween(rough.low().shiftLeft(shift), rough.high().shiftLeft(shift));
        assertThat(rough.high().subtract(rough.low()))
            .isLessThanOrEqualTo(rough.low().shiftRight(128).add(ONE));
        assertThat(PreciseSize.x(a, size(a).log10X(), 2 * x.bitLength() + 256))
            .isEqualTo(new Enclosure(x, x, 0));
      }
    }
  }

  @Test
  void aWrongSizeIsNoticed() {
    assertThatThrownBy(() -> PreciseSize.x(3_941_029, size(3_941_029).log10X() + 1, 192))
        .isInstanceOf(IllegalStateException.class);
  }
}
