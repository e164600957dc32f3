package pell.internal.math.arith;

import java.util.Locale;

/** The classes of A that the paper's cases and observations distinguish. */
public enum AClass {
  PRIME_4N1,
  PRIME_8N3,
  PRIME_8N7,
  TWO,
  DOUBLE_PRIME,
  COMPOSITE;

  /** Classifies a non-square A with 2 ≤ A ≤ 10^18. */
  public static AClass of(long a) {
    if (a == 2) {
      return TWO;
    }
    if (a % 2 == 0) {
      return Primes.isPrime(a / 2) ? DOUBLE_PRIME : COMPOSITE;
    }
    return Primes.isPrime(a) ? ofOddPrime(a) : COMPOSITE;
  }

  static AClass ofOddPrime(long p) {
    return p % 4 == 1 ? PRIME_4N1 : p % 8 == 3 ? PRIME_8N3 : PRIME_8N7;
  }

  /** The value in the column {@code a_class}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
