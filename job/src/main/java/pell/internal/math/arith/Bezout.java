package pell.internal.math.arith;

/** gcd(m, n) ≡ x·m mod n, with |x| ≤ n. */
public record Bezout(int gcd, int x) {
  /** Takes m ≥ 0 and n &gt; 0. */
  public static Bezout of(int m, int n) {
    int x = 1;
    int nextX = 0;
    while (n != 0) {
      int quotient = m / n;
      int remainder = m % n;
      int afterX = x - quotient * nextX;
      m = n;
      n = remainder;
      x = nextX;
      nextX = afterX;
    }
    return new Bezout(m, x);
  }
}
