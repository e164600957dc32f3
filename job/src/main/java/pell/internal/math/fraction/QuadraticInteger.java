package pell.internal.math.fraction;

import java.math.BigInteger;

/** The number y + x√A. It solves y² − A·x² = N if its norm is N. */
public record QuadraticInteger(BigInteger x, BigInteger y) {
  /** Returns y² − A·x². */
  public BigInteger norm(BigInteger a) {
    return y.multiply(y).subtract(a.multiply(x.multiply(x)));
  }

  /** Returns this pair after substituting it. A failure is a bug, never an answer. */
  public QuadraticInteger checked(BigInteger a, BigInteger n) {
    if (!norm(a).equals(n)) {
      throw new IllegalStateException("the answer for A = " + a + " fails substitution");
    }
    return this;
  }

  /** Multiplies y + x√A by the other's, which multiplies the norms (Brahmagupta). */
  public QuadraticInteger times(QuadraticInteger other, BigInteger a) {
    return new QuadraticInteger(
        x.multiply(other.y).add(y.multiply(other.x)),
        y.multiply(other.y).add(a.multiply(x).multiply(other.x)));
  }

  public QuadraticInteger conjugate() {
    return new QuadraticInteger(x.negate(), y);
  }
}
