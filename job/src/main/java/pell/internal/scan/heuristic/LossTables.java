package pell.internal.scan.heuristic;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import pell.internal.math.arith.Characters;
import pell.internal.math.euler.EulerProduct;

/**
 * Adds up the losses at a run of primes along progressions A = c + M·j, eight A to a machine word.
 *
 * <p>Two primes share a table of bytes, with their product n as its period. Since A ≡ M·(c/M + j)
 * mod n, every progression reads the same table, from its own offset. Losses are rounded down to a
 * coarser unit, so no A is dropped that the exact sum would keep.
 */
final class LossTables {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int CHUNK = 2048;
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = ONES << 7;

  private final long modulus;
  private final int unit;
  private final int[] periods;
  private final int[] inverses;
  private final int[] starts;

  private final byte[] losses;

  /** Takes the primes numbered from {@code from} to below {@code to}. */
  LossTables(long modulus, int from, int to) {
    this.modulus = modulus;
    int worst = IntStream.range(from, to).map(EulerProduct::loss).sum();
    unit = worst / 255 + 1; // so that every sum fits a byte
    int tables = ((to - from + 1) / 2 + 3) / 4 * 4; // padded with tables of zeros
    periods = new int[tables];
    inverses = new int[tables];

    starts = new int[tables + 1];
    for (int t = 0; t < tables; t++) {
      int i = from + 2 * t;
      periods[t] = (i < to ? Characters.prime(i) : 1) * (i + 1 < to ? Characters.prime(i + 1) : 1);
      inverses[t] =
          BigInteger.valueOf(modulus).modInverse(BigInteger.valueOf(periods[t])).intValue();
      starts[t + 1] = starts[t] + periods[t] + CHUNK;
    }
    losses = new byte[starts[tables]];
    for (int t = 0; from + 2 * t < to; t++) {
      int[] one = lossesAlong(from + 2 * t, modulus);
      int[] two = from + 2 * t + 1 < to ? lossesAlong(from + 2 * t + 1, modulus) : new int[1];
      for (int j = 0; j < periods[t] + CHUNK; j++) {
        losses[starts[t] + j] = (byte) ((one[j % one.length] + two[j % two.length]) / unit);
      }
    }
  }

  /** The loss at prime number i for A = M·j. A multiple of that prime is no prime, so it loses. */
  private static int[] lossesAlong(int i, long modulus) {
    int p = Characters.prime(i);
    return IntStream.range(0, p)
        .map(j -> j == 0 || Characters.inert(modulus % p * j, i) == 1 ? EulerProduct.loss(i) : 0)
        .toArray();
  }

  /** Returns the scratch space that one thread needs for {@link #scan}. */
  static long[] scratch() {
    return new long[CHUNK / Long.BYTES];
  }

  /** Passes on each A = first + M·j, for j below count, whose loss may be within the budget. */
  void scan(long first, long count, int budget, long[] sums, LongConsumer sink) {
    // A sum is over a small budget if it or its low 7 bits plus the bias reach 128, and over a
    // large budget if both do.
    int units = Math.min(255, budget / unit);
    long bias = ONES * (127 - units % 128);
    long small = units < 128 ? -1 : 0;
    for (long done = 0; done < count; done += CHUNK) {
      long start = first + modulus * done;
      int length = (int) Math.min(CHUNK, count - done);
      int words = (length + Long.BYTES - 1) / Long.BYTES;
      Arrays.fill(sums, 0, words, 0);
      for (int t = 0; t < periods.length; t += 4) {
        add(
            sums,
            words,
            offset(t, start),
            offset(t + 1, start),
            offset(t + 2, start),
            offset(t + 3, start));
      }
      for (int w = 0; w < words; w++) {
        long biased = (sums[w] & ~HIGH_BITS) + bias;
        long passed = ~((sums[w] & biased) | ((sums[w] | biased) & small)) & HIGH_BITS;
        for (; passed != 0; passed &= passed - 1) {
          int j = w * Long.BYTES + Long.numberOfTrailingZeros(passed) / Byte.SIZE;
          if (j < length) {
            sink.accept(start + modulus * j);
          }
        }
      }
    }
  }

  private int offset(int t, long a) {
    return starts[t] + (int) (a % periods[t]) * inverses[t] % periods[t]; // n² < 2^31
  }

  private void add(long[] sums, int words, int a, int b, int c, int d) {
    for (int w = 0; w < words; w++) {
      int at = w * Long.BYTES;
      sums[w] += word(a + at) + word(b + at) + word(c + at) + word(d + at);
    }
  }

  private long word(int at) {
    return (long) WORDS.get(losses, at);
  }
}
