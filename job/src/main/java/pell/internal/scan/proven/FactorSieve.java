package pell.internal.scan.proven;

import java.util.Arrays;
import java.util.stream.LongStream;
import pell.internal.math.arith.Characters;
import pell.internal.math.arith.Primes;
import pell.internal.math.arith.Roots;

/**
 * Sieves blocks of a stretch of A by the odd primes up to √top, for a pattern and a code of each A.
 *
 * <p>The pattern has a bit for each pattern prime that is not inert. The code is the number of
 * sieving primes that divide A, plus 16 for each whose square does: for A ≤ 10^14, at most 11 and
 * 6. Squares, and the few A = 2^j·p^e whose odd part is 1 or a power of one sieving prime, get the
 * code {@link #SPECIAL}. So a code with a count of 1 or more means two odd primes or more.
 */
final class FactorSieve {
  static final int SPECIAL = 127;
  static final int SQUARE_STEP = 16;
  static final int MAX_BLOCK = 1 << 18;

  /** Groups of the pattern primes, as ranges of their numbers, each with one periodic table. */
  private static final int[] GROUPS = {0, 5, 8, 10, 12};

  private static final Wheel[][] WHEELS = {wheels(1), wheels(4)};

  final char[] patterns = new char[MAX_BLOCK];
  final byte[] codes = new byte[MAX_BLOCK];

  private final char[] patternPart = new char[MAX_BLOCK];
  private final byte[] codePart = new byte[MAX_BLOCK];
  private final int[] primes;
  private final long[] specials;

  /** Entry i is for A = step·i mod the period, repeated so that most copies need one call. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Wheel(int period, char[] patterns, byte[] codes) {}

  FactorSieve(long from, long top) {
    primes =
        Primes.oddUpTo(
            (int) Math.max(Roots.floorSqrt(top), Characters.prime(Norms.PATTERN_PRIMES - 1)));
    LongStream.Builder found = LongStream.builder();
    addDoublings(found, 1, from, top);
    for (int p : primes) {
      for (long power = p; power <= top; power = power <= top / p ? power * p : top + 1) {
        addDoublings(found, power, from, top);
      }
    }
    LongStream.rangeClosed(Roots.floorSqrt(from - 1) + 1, Roots.floorSqrt(top))
        .forEach(k -> found.add(k * k));
    specials = found.build().sorted().distinct().toArray();
  }

  private static void addDoublings(LongStream.Builder found, long odd, long from, long top) {
    int skip = Math.max(0, Long.numberOfLeadingZeros(odd) - Long.numberOfLeadingZeros(from));
    for (long a = odd << skip; a <= top; a *= 2) {
      if (a >= from) {
        found.add(a);
      }
    }
  }

  private static Wheel[] wheels(int step) {
    Wheel[] wheels = new Wheel[GROUPS.length - 1];
    for (int g = 0; g < wheels.length; g++) {
      int period = 1;
      for (int i = GROUPS[g]; i < GROUPS[g + 1]; i++) {
        period *= Characters.prime(i);
      }
      int length = period * (1 + 8192 / period);
      wheels[g] = new Wheel(period, new char[length], new byte[length]);
      for (int at = 0; at < length; at++) {
        for (int i = GROUPS[g]; i < GROUPS[g + 1]; i++) {
          wheels[g].patterns[at] |= (char) ((1 - Characters.inert((long) step * at, i)) << i);
          wheels[g].codes[at] += (byte) (Characters.divides(i, at) ? 1 : 0);
        }
      }
    }
    return wheels;
  }

  /** Fills the first {@code count} entries, for A = first + step·i. The step is 1 or 4. */
  void sieve(long first, int step, int count) {
    Arrays.fill(patterns, 0, count, (char) 0);
    Arrays.fill(codes, 0, count, (byte) 0);
    for (Wheel wheel : WHEELS[step == 1 ? 0 : 1]) {
      add(
          wheel,
          (int) ((wheel.period - firstMultiple(first, step, wheel.period)) % wheel.period),
          count);
    }
    for (int i = Norms.PATTERN_PRIMES; i < primes.length; i++) {
      int p = primes[i];
      for (int at = (int) firstMultiple(first, step, p); at < count; at += p) {
        codes[at]++;
      }
    }
    for (int p : primes) {
      long square = (long) p * p;
      for (long at = firstMultiple(first, step, square); at < count; at += square) {
        codes[(int) at] += (byte) SQUARE_STEP;
      }
    }
    int found = Arrays.binarySearch(specials, first);
    for (int i = found < 0 ? -found - 1 : found;
        i < specials.length && specials[i] < first + (long) step * count;
        i++) {
      if ((specials[i] - first) % step == 0) {
        codes[(int) ((specials[i] - first) / step)] = SPECIAL;
      }
    }
  }

  /** Copies before it adds, because the JIT vectorises a loop only if its indices agree. */
  private void add(Wheel wheel, int offset, int count) {
    for (int at = 0, start = offset; at < count; start = 0) {
      int length = Math.min(count - at, wheel.codes.length - start);
      System.arraycopy(wheel.patterns, start, patternPart, at, length);
      System.arraycopy(wheel.codes, start, codePart, at, length);
      at += length;
    }
    for (int i = 0; i < count; i++) {
      patterns[i] |= patternPart[i];
    }
    for (int i = 0; i < count; i++) {
      codes[i] += codePart[i];
    }
  }

  /** Returns the least i ≥ 0 for which an odd n divides first + step·i. */
  private static long firstMultiple(long first, int step, long n) {
    long gap = n - 1 - (first - 1) % n;
    // n² ≡ 1 mod 4, so adding (−gap·n mod 4)·n makes the gap a multiple of 4.
    return step == 1 ? gap : (gap + (-gap * n & 3) * n) >> 2;
  }
}
