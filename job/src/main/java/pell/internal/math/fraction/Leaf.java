package pell.internal.math.fraction;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A product of {@link WordMatrix} that is built in place, without allocation, until its entries
 * have about 1,800 bits. They are held in 56-bit limbs, so each factor adds one limb at most.
 */
final class Leaf {
  private static final int LIMBS = 32;

  /** Most products of a search are this short, and are not made to clear a whole leaf. */
  private static final int FIRST_LIMBS = 8;

  private static final int BYTES = 7;
  private static final int BITS = BYTES * Byte.SIZE;
  private static final long MASK = (1L << BITS) - 1;

  /** Limb i of a row's left entry is at 2i, and of its right entry at 2i + 1. */
  private long[] top;

  private final long @Nullable [] bottom;

  /** Of the top left entry, which is the largest. */
  private int length = 1;

  /** The first leaf of a product needs no bottom row, and then gives zeros for it. */
  Leaf(boolean first) {
    top = new long[2 * (first ? FIRST_LIMBS : LIMBS)];
    top[0] = 1;
    bottom = first ? null : new long[top.length];
    if (bottom != null) {
      bottom[1] = 1;
    }
  }

  void append(WordMatrix word) {
    if (2 * length == top.length) {
      top = Arrays.copyOf(top, 2 * LIMBS);
    }
    multiply(top, word.a, word.b, word.c, word.d);
    if (bottom != null) {
      multiply(bottom, word.a, word.b, word.c, word.d);
    }
    length += top[2 * length] == 0 ? 0 : 1;
  }

  boolean isFull() {
    return length >= LIMBS;
  }

  Matrix product() {
    return bottom == null
        ? new Matrix(entry(top, 0), entry(top, 1), ZERO, ZERO)
        : new Matrix(entry(top, 0), entry(top, 1), entry(bottom, 0), entry(bottom, 1));
  }

  /** A carry is below 2^56, and a sum of two low parts and a carry is below 2^58. */
  private void multiply(long[] row, long a, long b, long c, long d) {
    long left = 0;
    long right = 0;
    for (int i = 0; i < 2 * length; i += 2) {
      long x = row[i];
      long y = row[i + 1];
      left += (x * a & MASK) + (y * c & MASK);
      right += (x * b & MASK) + (y * d & MASK);
      row[i] = left & MASK;
      row[i + 1] = right & MASK;
      left = (left >>> BITS) + high(x, a) + high(y, c);
      right = (right >>> BITS) + high(x, b) + high(y, d);
    }
    row[2 * length] = left;
    row[2 * length + 1] = right;
  }

  /** Returns ⌊limb·word/2^56⌋. */
  private static long high(long limb, long word) {
    return Math.multiplyHigh(limb, word << (Long.SIZE - BITS));
  }

  /** Each limb is put as eight bytes, and the next covers its empty first one. */
  private BigInteger entry(long[] row, int side) {
    ByteBuffer bytes = ByteBuffer.allocate(BYTES * length + 1);
    for (int i = 0; i < length; i++) {
      bytes.putLong(BYTES * (length - 1 - i), row[2 * i + side]);
    }
    return new BigInteger(1, bytes.array());
  }
}
