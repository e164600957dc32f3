package pell.internal.math.fraction;

import java.math.BigInteger;

/** The integer matrix with rows (a, b) and (c, d). */
record Matrix(BigInteger a, BigInteger b, BigInteger c, BigInteger d) {
  Matrix times(Matrix m) {
    return new Matrix(
        dot(a, m.a, b, m.c), dot(a, m.b, b, m.d), dot(c, m.a, d, m.c), dot(c, m.b, d, m.d));
  }

  /** Returns ax + by. */
  static BigInteger dot(BigInteger a, BigInteger x, BigInteger b, BigInteger y) {
    return a.multiply(x).add(b.multiply(y));
  }
}
