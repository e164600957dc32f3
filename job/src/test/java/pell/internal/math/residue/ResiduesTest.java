package pell.internal.math.residue;

import static java.math.BigInteger.valueOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;
import pell.Samples;
import pell.internal.math.arith.Roots;
import pell.internal.math.fraction.QuadraticInteger;
import pell.internal.math.infrastructure.Sizes;
import pell.internal.math.paper.CaseSolver;
import pell.internal.math.size.CompactUnit;
import pell.internal.math.size.ComparableSize;

class ResiduesTest {
  /** Nearly every norm on the way shares a factor with this. */
  private static final long SMOOTH = 897_612_484_786_617_600L;

  private final Sizes sizes = new Sizes();
  private final Random random = new Random(12);

  private void assertResidues(long a, BigInteger x, BigInteger y, long... moduli) {
    ComparableSize size = sizes.of(a);
    for (long m : moduli) {
      assertThat(Residues.of(size, m))
          .as("A = %d mod %d", a, m)
          .isEqualTo(new Residues(x.mod(valueOf(m)).longValue(), y.mod(valueOf(m)).longValue()));
    }
  }

  private long anyModulus() {
    return 1 + random.nextLong(1L << (1 + random.nextInt(59)));
  }

  private void assertExact(long a) {
    QuadraticInteger exact = CaseSolver.solve(valueOf(a));
    assertResidues(a, exact.x(), exact.y(), 1, 2, a, SMOOTH, Roots.MAX_A, 1L << 47, anyModulus());
  }

  @Test
  void agreeWithExactSolutions() {
    for (long a : Samples.nonSquares(2, 20_000)) {
      assertExact(a);
    }
    for (long a : Samples.nonSquares(1_000_001_000, 1_000_001_040)) {
      assertExact(a);
    }
    assertExact(410_286_423_278_424L); // the cattle problem: 4729494·9314²
    for (long k : new long[] {999_999_999, 999_999_990}) {
      for (long rest : new long[] {-4, -2, -1, 1, 2, 4, k, 2 * k, k / 3}) {
        assertExact(k * k + rest);
      }
    }
  }

  /** The slow way to the same residues carries every norm's square in the modulus. */
  @Test
  void agreeWithTheCompactRepresentationUpToTheLargestA() {
    for (int i = 0; i < 150; i++) {
      long square = i % 3 == 0 ? 510_510L * 510_510 : 1;
      long a = (Roots.MAX_A / square - 1 - random.nextInt(2_000_000)) * square;
      if (Roots.isSquare(a)) {
        continue;
      }
      long m = i % 2 == 0 ? SMOOTH : a;
      var links = CompactUnit.of(a, sizes.of(a).log10X());
      BigInteger modulus =
          links.stream()
              .map(link -> valueOf(link.norm()).pow(2))
              .reduce(valueOf(m), BigInteger::multiply);
      QuadraticInteger theta = new QuadraticInteger(BigInteger.ZERO, BigInteger.ONE);
      for (CompactUnit.Link link : links) {
        BigInteger divisor = valueOf(link.norm()).pow(2);
        theta =
            theta
                .times(theta, valueOf(a))
                .times(new QuadraticInteger(link.d(), link.c()), valueOf(a));
        theta =
            new QuadraticInteger(
                theta.x().mod(modulus).divide(divisor), theta.y().mod(modulus).divide(divisor));
        modulus = modulus.divide(divisor);
      }
      assertResidues(a, theta.x(), theta.y(), m);
    }
  }

  @Test
  void aWrongSizeGivesNoResidue() {
    ComparableSize size = sizes.of(1_000_000_009);
    for (double error : new double[] {-0.1, 0.1, 100}) {
      assertThatThrownBy(
              () -> Residues.of(new ComparableSize(size.a(), size.log10X() + error, true), 1000))
          .hasMessageContaining("has no unit");
    }
  }
}
