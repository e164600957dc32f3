package pell.internal.math.huge;

import java.math.BigInteger;

/**
 * Cyclic convolution modulo a prime p &lt; 2^62 with 2^32 dividing p − 1 (Pollard, Math. Comp. 25,
 * 1971), for lengths that are powers of two.
 *
 * <p>Residues have either sign and are reduced lazily: they stay within 2p of zero, which is below
 * 2^63. The roots are in Montgomery's form, so multiplying by one leaves no factor behind.
 */
final class NumberTheoreticTransform {
  private final long p;

  /** 1/p modulo 2^64. */
  private final long inverse;

  private final BigInteger modulus;

  /** Entry i has order 2^i. */
  private final long[] rootsOfUnity = new long[Integer.SIZE + 1];

  NumberTheoreticTransform(long p) {
    this.p = p;
    modulus = BigInteger.valueOf(p);
    inverse = modulus.modInverse(BigInteger.ONE.shiftLeft(Long.SIZE)).longValue();
    BigInteger g = BigInteger.TWO;
    while (g.modPow(modulus.shiftRight(1), modulus).equals(BigInteger.ONE)) {
      g = g.add(BigInteger.ONE);
    }
    long root = factor(g.modPow(modulus.shiftRight(Integer.SIZE), modulus));
    for (int i = Integer.SIZE; i >= 0; i--) {
      rootsOfUnity[i] = root;
      root = multiply(root, root);
    }
  }

  /** Returns n·2^64 mod p, by which {@link #multiply} multiplies by n. */
  long factor(BigInteger n) {
    return n.shiftLeft(Long.SIZE).mod(modulus).longValue();
  }

  /**
   * Returns a·b/2^64 mod p, for |a·b| ≤ 2p² (Montgomery, Math. Comp. 44, 1985). Each high word is
   * at most p/2 in size, so the result is within p of zero.
   */
  long multiply(long a, long b) {
    return Math.multiplyHigh(a, b) - Math.multiplyHigh(a * b * inverse, p);
  }

  /** Returns the residue from 0 to p − 1, for |n| ≤ p. */
  long least(long n) {
    return n == p ? 0 : n + ((n >> 63) & p);
  }

  /** Brings |n| ≤ 2p to within p of zero. */
  private long shrink(long n) {
    return n - p + ((n >> 63) & (2 * p));
  }

  /**
   * Replaces a by its cyclic convolution with b, from 0 to p − 1, and spoils b. They have one
   * length of at least 4, and for a square, which saves a transform, they are one array.
   */
  void convolve(long[] a, long[] b) {
    int n = a.length;
    long[] table = roots(n / 2);
    forward(a, 0, n, 0, table);
    if (b != a) {
      forward(b, 0, n, 0, table);
    }
    long scale = factor(BigInteger.valueOf(n).modInverse(modulus).shiftLeft(Long.SIZE));
    for (int i = 0; i < n; i++) {
      a[i] = multiply(multiply(a[i], scale), b[i]);
    }
    // The transposed transform has the same roots, and gives the inverse with i and n − i swapped.
    transposed(a, 0, n, 0, table);
    for (int i = 0; i <= n / 2; i++) {
      int j = (n - i) & (n - 1);
      long first = a[i];
      a[i] = least(a[j]);
      a[j] = least(first);
    }
  }

  /**
   * Two levels of Cooley and Tukey's butterflies, then the quarters, so that each stays in cache.
   */
  private void forward(long[] a, int from, int length, int block, long[] table) {
    long w = table[block];
    if (length == 2) {
      long u = shrink(a[from]);
      long t = multiply(a[from + 1], w);
      a[from] = u + t;
      a[from + 1] = u - t;
      return;
    }
    int quarter = length / 4;
    long left = table[2 * block];
    long right = table[2 * block + 1];
    for (int i = from; i < from + quarter; i++) {
      long u0 = shrink(a[i]);
      long u1 = shrink(a[i + quarter]);
      long t0 = multiply(a[i + 2 * quarter], w);
      long t1 = multiply(a[i + 3 * quarter], w);
      long low = shrink(u0 + t0);
      long lowTwist = multiply(u1 + t1, left);
      a[i] = low + lowTwist;
      a[i + quarter] = low - lowTwist;
      long high = shrink(u0 - t0);
      long highTwist = multiply(u1 - t1, right);
      a[i + 2 * quarter] = high + highTwist;
      a[i + 3 * quarter] = high - highTwist;
    }
    for (int i = 0; quarter > 1 && i < 4; i++) {
      forward(a, from + i * quarter, quarter, 4 * block + i, table);
    }
  }

  /** Gentleman and Sande's butterflies. Residues come and go within p of zero. */
  private void transposed(long[] a, int from, int length, int block, long[] table) {
    long w = table[block];
    if (length == 2) {
      long u = a[from];
      a[from] = shrink(u + a[from + 1]);
      a[from + 1] = multiply(u - a[from + 1], w);
      return;
    }
    int quarter = length / 4;
    for (int i = 0; quarter > 1 && i < 4; i++) {
      transposed(a, from + i * quarter, quarter, 4 * block + i, table);
    }
    long left = table[2 * block];
    long right = table[2 * block + 1];
    for (int i = from; i < from + quarter; i++) {
      long u0 = shrink(a[i] + a[i + quarter]);
      long u1 = multiply(a[i] - a[i + quarter], left);
      long t0 = shrink(a[i + 2 * quarter] + a[i + 3 * quarter]);
      long t1 = multiply(a[i + 2 * quarter] - a[i + 3 * quarter], right);
      a[i] = shrink(u0 + t0);
      a[i + quarter] = shrink(u1 + t1);
      a[i + 2 * quarter] = multiply(u0 - t0, w);
      a[i + 3 * quarter] = multiply(u1 - t1, w);
    }
  }

  /**
   * Entry k splits block k of any level: its square is entry k/2, negated for odd k. So the table
   * doubles by a root of unity whose order is four times its length.
   */
  private long[] roots(int count) {
    long[] table = new long[count];
    table[0] = factor(BigInteger.ONE);
    for (int length = 1; length < count; length *= 2) {
      long root = rootsOfUnity[Integer.numberOfTrailingZeros(length) + 2];
      for (int i = 0; i < length; i++) {
        table[length + i] = multiply(table[i], root);
      }
    }
    return table;
  }
}
