package pell.internal.math.fraction;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A product of matrices ((d, 1), (1, 0)) that is built in place, without allocation, until its
 * entries have about a thousand bits.
 *
 * <p>Quotients are gathered in a matrix of single words, with entries below 2^31. When the next one
 * would not fit, that matrix is multiplied into a matrix of 32-bit limbs.
 */
final class Leaf {
  private static final int LIMBS = 32;
  private static final long MASK = 0xFFFF_FFFFL;

  /** Limb i of entry e (row by row) is at 4i + e. Entry 0 is the largest. */
  private final int[] limbs = new int[4 * (LIMBS + 2)];

  private int length;

  // The word matrix ((a, b), (c, d)). Its largest entry is a.
  private long a;
  private long b;
  private long c;
  private long d;

  Leaf() {
    reset();
  }

  void append(int quotient) {
    if (quotient * a + b > Integer.MAX_VALUE) {
      carryIn();
    }
    long nextA = quotient * a + b;
    long nextC = quotient * c + d;
    b = a;
    d = c;
    a = nextA;
    c = nextC;
  }

  boolean isFull() {
    return length >= LIMBS;
  }

  boolean isEmpty() {
    return b == 0;
  }

  /** Returns the product, and starts a new one. */
  Matrix take() {
    carryIn();
    Matrix product = new Matrix(entry(0), entry(1), entry(2), entry(3));
    reset();
    return product;
  }

  private void carryIn() {
    for (int row = 0; row < 4; row += 2) {
      long left = 0;
      long right = 0;
      for (int i = row; i <= 4 * length + row; i += 4) {
        long x = limbs[i] & MASK;
        long y = limbs[i + 1] & MASK;
        // At most 2(2^32 − 1)(2^31 − 1) + 2^32 − 1 < 2^64, read as unsigned.
        left += x * a + y * c;
        right += x * b + y * d;
        limbs[i] = (int) left;
        limbs[i + 1] = (int) right;
        left >>>= Integer.SIZE;
        right >>>= Integer.SIZE;
      }
    }
    length += limbs[4 * length] == 0 ? 0 : 1;
    clearWords();
  }

  private BigInteger entry(int e) {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * length);
    for (int i = length - 1; i >= 0; i--) {
      bytes.putInt(limbs[4 * i + e]);
    }
    return new BigInteger(1, bytes.array());
  }

  private void reset() {
    Arrays.fill(limbs, 0, 4 * length, 0);
    limbs[0] = 1;
    limbs[3] = 1;
    length = 1;
    clearWords();
  }

  private void clearWords() {
    a = 1;
    b = 0;
    c = 0;
    d = 1;
  }
}
