package pell.internal.math.fraction;

/** A product ((a, b), (c, d)) of matrices ((q, 1), (1, 0)). Its largest entry is a &lt; 2^55. */
final class WordMatrix {
  private static final int BITS = 55;

  long a = 1;
  long b;
  long c;
  long d = 1;

  /** The next a is at most (quotient + 1)·a, which is below 2 to the sum of their lengths. */
  boolean hasRoomFor(int quotient) {
    return Long.numberOfLeadingZeros(a) + Integer.numberOfLeadingZeros(quotient)
        >= Long.SIZE + Integer.SIZE - BITS;
  }

  void append(int quotient) {
    long nextA = quotient * a + b;
    long nextC = quotient * c + d;
    b = a;
    d = c;
    a = nextA;
    c = nextC;
  }

  boolean isEmpty() {
    return b == 0;
  }

  /** A copy that stays within a method lives in registers. */
  WordMatrix copy() {
    WordMatrix copy = new WordMatrix();
    copy.set(this);
    return copy;
  }

  void set(WordMatrix other) {
    a = other.a;
    b = other.b;
    c = other.c;
    d = other.d;
  }

  void clear() {
    a = 1;
    b = 0;
    c = 0;
    d = 1;
  }
}
