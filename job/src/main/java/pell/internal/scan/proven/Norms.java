package pell.internal.scan.proven;

import pell.internal.math.arith.Characters;
import pell.internal.math.arith.Primes;

/** The prime factors of every odd Q up to a limit, as far as {@link ArcSums} needs them. */
final class Norms {
  /** The pattern primes are 3 to 41. Bit i of a pattern stands for prime number i. */
  static final int PATTERN_PRIMES = 12;

  static final int PATTERNS = 1 << PATTERN_PRIMES;

  private static final int OMEGA_SHIFT = PATTERN_PRIMES;
  private static final int OWNER_SHIFT = OMEGA_SHIFT + 4;

  private static Norms shared = new Norms(1);

  private final int[] packed; // entry Q/2: the owner, ω(Q) ≤ 15 and the pattern

  private Norms(int limit) {
    packed = new int[limit / 2 + 1];
    int[] primes = Primes.oddUpTo(2 * packed.length - 1);
    for (int i = 0; i < primes.length; i++) {
      boolean owns = i >= PATTERN_PRIMES && i < Characters.COUNT;
      int keep = owns ? (1 << OWNER_SHIFT) - 1 : -1;
      int mark = i < PATTERN_PRIMES ? 1 << i : owns ? (i - PATTERN_PRIMES + 1) << OWNER_SHIFT : 0;
      for (int at = primes[i] / 2; at < packed.length; at += primes[i]) {
        packed[at] = ((packed[at] & keep) | mark) + (1 << OMEGA_SHIFT);
      }
    }
  }

  /** Returns a table that reaches the limit. Threads share it; it has 2 bytes for each Q. */
  static synchronized Norms upTo(int limit) {
    if (shared.packed.length <= limit / 2) {
      shared = new Norms(limit + limit / 4);
    }
    return shared;
  }

  /** The pattern primes that divide Q. */
  int pattern(int q) {
    return packed[q / 2] & PATTERNS - 1;
  }

  /** The number of distinct primes that divide Q. */
  int omega(int q) {
    return packed[q / 2] >>> OMEGA_SHIFT & 15;
  }

  /** Counts from 1 to the largest prime from 43 to 4093 that divides Q, or is 0 if none does. */
  int owner(int q) {
    return packed[q / 2] >>> OWNER_SHIFT;
  }
}
