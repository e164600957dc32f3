package pell.internal.scan.proven;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The Legendre symbols of one stage's primes, as strings of bits in one array. Each prime has a
 * string for its squares and one for its non-squares. A string has 8p bits and a row more, so that
 * a row can start at any residue and still at a whole byte.
 *
 * <p>The array starts with a row of zeros. Threads share the tables, which take 245 MB in all.
 */
final class SymbolTables {
  private static final int ROW_BYTES = BitRows.MAX_WORDS * Long.BYTES;
  private static final Map<Integer, SymbolTables> STAGES = new ConcurrentHashMap<>();

  private final int first;
  private final int[] squaresAt;
  private final byte[] bytes;

  private SymbolTables(int stage) {
    first = Evidence.depthBefore(stage);
    squaresAt = new int[Evidence.depth(stage) - first];
    int size = ROW_BYTES;
    for (int i = 0; i < squaresAt.length; i++) {
      squaresAt[i] = size;
      size += 2 * length(Evidence.prime(first + i));
    }
    bytes = new byte[size];
    for (int i = 0; i < squaresAt.length; i++) {
      fill(Evidence.prime(first + i), squaresAt[i]);
    }
  }

  static SymbolTables of(int stage) {
    return STAGES.computeIfAbsent(stage, SymbolTables::new);
  }

  private static int length(int p) {
    return p + ROW_BYTES;
  }

  private void fill(int p, int at) {
    byte[] isSquare = new byte[p + Byte.SIZE];
    for (int odd = 1, square = 1; odd < p - 1; odd += 2) {
      isSquare[square] = 1;
      square += odd + 2;
      square -= square >= p ? p : 0;
    }
    for (int n = p; n < isSquare.length; n++) {
      isSquare[n] = isSquare[n - p];
    }
    byte[] eightFrom = new byte[p];
    for (int n = isSquare.length - 1, bits = 0; n >= 0; n--) {
      bits = bits << 1 | isSquare[n];
      eightFrom[Math.min(n, p - 1)] = (byte) bits;
    }
    int others = at + length(p);
    for (int i = 0, residue = 0, step = Byte.SIZE % p; i < length(p); i++) {
      bytes[at + i] = eightFrom[residue];
      bytes[others + i] = (byte) ~eightFrom[residue];
      residue += step;
      residue -= residue >= p ? p : 0;
    }
    for (int multiple = 0; multiple < length(p) * Byte.SIZE; multiple += p) {
      bytes[others + multiple / Byte.SIZE] &= (byte) ~(1 << multiple % Byte.SIZE);
    }
  }

  /** The caller must not change them. */
  byte[] bytes() {
    return bytes;
  }

  /**
   * Returns where the string starts whose bit j is set if prime number i is inert for factor·j. The
   * prime must not divide the factor.
   */
  int inertMultiples(int i, int factor) {
    int p = Evidence.prime(i);
    int at = squaresAt[i - first];
    int residue = factor % p;
    boolean square = (bytes[at + residue / Byte.SIZE] >> residue % Byte.SIZE & 1) != 0;
    return square ? at + length(p) : at;
  }
}
