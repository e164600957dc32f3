package pell.internal.scan.proven;

import java.math.BigInteger;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import pell.internal.math.arith.Characters;

/**
 * A modulus M = 8·3·5·…, with the loss of each residue class at its odd primes. Threads share each
 * wheel.
 */
final class Wheel {
  static final int LARGEST_PRIME = 17;

  private static final int MAX_PRIMES = 6;

  /** A wheel grows only while each class of a block keeps this many A, to repay its set-up. */
  private static final int MIN_TERMS = 1024;

  private static final Map<Integer, Wheel> WHEELS = new ConcurrentHashMap<>();

  private final int primes;
  private final int modulus;

  /** By class: twice the loss, plus 1 if a prime of the wheel divides it. */
  private final char[] classes;

  private final int[] inverses = new int[Evidence.depth(Evidence.STAGES - 1)];

  private Wheel(int primes) {
    this.primes = primes;
    modulus = modulusOf(primes);
    classes = new char[modulus];
    for (int i = 0; i < primes; i++) {
      int p = Evidence.prime(i);
      for (int residue = 0; residue < p; residue++) {
        int loss = Characters.inert(residue, i) * Evidence.weight(i);
        for (int c = residue; c < modulus; c += p) {
          classes[c] = (char) ((classes[c] + 2 * loss) | (residue == 0 ? 1 : 0));
        }
      }
    }
  }

  private static int modulusOf(int primes) {
    return primes == 0 ? 8 : modulusOf(primes - 1) * Evidence.prime(primes - 1);
  }

  /** Returns the wheel that suits so many A. */
  static Wheel forLength(long length) {
    int primes = 0;
    while (primes < MAX_PRIMES && length / modulusOf(primes + 1) >= MIN_TERMS) {
      primes++;
    }
    return WHEELS.computeIfAbsent(primes, Wheel::new);
  }

  /** The number of odd primes in the modulus. They are the first ones. */
  int primes() {
    return primes;
  }

  int modulus() {
    return modulus;
  }

  int loss(int residue) {
    return classes[residue] >> 1;
  }

  boolean divides(int residue) {
    return (classes[residue] & 1) != 0;
  }

  /** Returns 1/8M modulo prime number i, which must be beyond the wheel. */
  int inverse(int i) {
    int inverse = inverses[i];
    if (inverse == 0) { // threads that race here store the same
      BigInteger p = BigInteger.valueOf(Evidence.prime(i));
      inverse = BigInteger.valueOf(8L * modulus).modInverse(p).intValue();
      inverses[i] = inverse;
    }
    return inverse;
  }
}
