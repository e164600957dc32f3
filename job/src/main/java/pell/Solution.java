package pell;

import java.math.BigInteger;
import pell.internal.math.fraction.QuadraticInteger;

/** A solution of y² − A·x² = N. Mind the letters: x is the one that A multiplies. */
public record Solution(BigInteger x, BigInteger y) {
  static Solution of(QuadraticInteger solution) {
    return new Solution(solution.x(), solution.y());
  }
}
