package pell.internal.math.general;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import pell.internal.math.arith.Factorization;
import pell.internal.math.arith.Primes;
import pell.internal.math.arith.Roots;

/**
 * Whether y² − A·x² = N is soluble modulo every power of a prime. It always is for a p that does
 * not divide 2AN.
 */
final class LocalConditions {
  /** Of an A that is too large to factor, the primes below this are tried. */
  private static final int SMALL_PRIMES = 100_000;

  private LocalConditions() {}

  /** Tells whether some prime rules out any solution. False decides nothing. */
  static boolean forbid(BigInteger a, BigInteger n, Set<BigInteger> primesOfN) {
    if (n.signum() > 0 && Roots.isSquare(n)) {
      return false; // x = 0 will do at every prime
    }
    return Stream.concat(Stream.of(TWO), primesOfN.stream()).anyMatch(p -> !holdAt(p, a, n))
        || primesOf(a).anyMatch(p -> !holdAt(p, a, n));
  }

  private static Stream<BigInteger> primesOf(BigInteger a) {
    return a.compareTo(Factorization.LIMIT) <= 0
        ? Factorization.of(a).keySet().stream()
        : LongStream.range(3, SMALL_PRIMES)
            .filter(Primes::isPrime)
            .mapToObj(BigInteger::valueOf)
            .filter(p -> divides(p, a));
  }

  /** Decides it exactly for one prime, by Hensel's lemma. Each recursion divides N by p². */
  static boolean holdAt(BigInteger p, BigInteger a, BigInteger n) {
    BigInteger square = p.pow(2);
    if (!divides(square, n)) {
      return isPrimitivelySoluble(p, a, n);
    }
    if (divides(square, a)) { // p divides y
      return holdAt(p, a.divide(square), n.divide(square));
    }
    return isPrimitivelySoluble(p, a, n) || holdAt(p, a, n.divide(square));
  }

  /** With x and y not both multiples of p, where p² does not divide both A and N. */
  private static boolean isPrimitivelySoluble(BigInteger p, BigInteger a, BigInteger n) {
    if (p.equals(TWO)) {
      return isPrimitivelySolubleMod32(a.intValue(), n.intValue());
    }
    if (!divides(p, n)) {
      return !divides(p, a) || isResidue(n, p);
    }
    // If p divides A it divides y, and then −(A/p)·x² ≡ N/p. Euler's criterion refuses a zero.
    return isResidue(divides(p, a) ? a.divide(p).multiply(n.divide(p)).negate() : a, p);
  }

  /** One of the derivatives 2y and 2Ax is then no multiple of 8, so a solution mod 32 lifts. */
  private static boolean isPrimitivelySolubleMod32(int a, int n) {
    for (int y = 0; y < 16; y++) {
      for (int x = 0; x < 16; x++) {
        if ((x | y) % 2 == 1 && ((y * y - a * x * x - n) & 31) == 0) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isResidue(BigInteger value, BigInteger p) {
    return value.modPow(p.shiftRight(1), p).equals(ONE);
  }

  private static boolean divides(BigInteger divisor, BigInteger value) {
    return value.mod(divisor).equals(ZERO);
  }
}
