package pell.internal.math.paper;

import java.math.BigInteger;
import pell.internal.math.arith.Form;
import pell.internal.math.fraction.Rule;

/**
 * The first step j at which a rule fires, with P = P_j, Q = Q_j, R = Q_{j−1} and the partial
 * quotient d, which under rules IV, V and V+ is 2P/Q.
 *
 * <p>With u = B_{j−1} and v = B_{j−2}, the distinctive form is R·u² − 2P·uv − Q·v² = (−1)^(j−1).
 */
public record Stop(Rule rule, long j, BigInteger p, BigInteger q, BigInteger r, BigInteger d) {
  /** The type of the period's middle. It is II under rule IV or V+ where rule II missed it. */
  public Form form() {
    return switch (rule) {
      case I -> Form.I;
      case II -> Form.II;
      case III -> Form.III;
      case IV, V, V_PLUS -> Form.ofEvenPeriod(j, q.equals(BigInteger.TWO), rule == Rule.IV);
    };
  }
}
