package pell.internal.math.fraction;

import java.math.BigInteger;

/** A pair (x, y), meant to satisfy y² − A·x² = N. */
public record Solution(BigInteger x, BigInteger y) {
  /** Returns y² − A·x². */
  public BigInteger norm(BigInteger a) {
    return y.multiply(y).subtract(a.multiply(x.multiply(x)));
  }

  /** Returns this pair after substituting it. A failure is a bug, never an answer. */
  public Solution checked(BigInteger a, BigInteger n) {
    if (!norm(a).equals(n)) {
      throw new IllegalStateException("the answer for A = " + a + " fails substitution");
    }
    return this;
  }

  /** Multiplies y + x√A by the other's, which multiplies the norms (Brahmagupta). */
  public Solution times(Solution other, BigInteger a) {
    return new Solution(
        x.multiply(other.y).add(y.multiply(other.x)),
        y.multiply(other.y).add(a.multiply(x).multiply(other.x)));
  }

  public Solution conjugate() {
    return new Solution(x.negate(), y);
  }
}
