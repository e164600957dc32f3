package pell.internal.math.paper;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import pell.internal.math.arith.Form;
import pell.internal.math.fraction.QuadraticInteger;
import pell.internal.math.fraction.Work;

/**
 * The paper's parameters l and m, and the representation of A that its distinctive form gives.
 *
 * <pre>
 * I    A = a² + b²     b(l² − m²) − 2alm = ±1
 * II   A = a² + 2b²    b|l² − 2m²| − 2alm = ±1
 * III  A = a² − 2b²    2alm − b(l² + 2m²) = ±1
 * IV   A = ab          al² − bm² = 1            (the paper's p₁, p₂, S and Q)
 * V    A = ab          al² − bm² = 2
 * </pre>
 */
public record Parameters(Form form, BigInteger l, BigInteger m, BigInteger a, BigInteger b) {
  /** Applies the paper's formula: (5), (26), (41), (49) or (53). */
  public QuadraticInteger solution() {
    return switch (form) {
      case I -> new NormForm(1, l, m, a, b).solution();
      case II -> new NormForm(2, l, m, a, b).solution();
      case III -> new NormForm(-2, l, m, a, b).solution();
      case IV -> {
        BigInteger twoL = l.shiftLeft(1);
        yield new QuadraticInteger(
            twoL.multiply(m), twoL.multiply(a.multiply(l)).subtract(ONE).abs());
      }
      case V -> new QuadraticInteger(l.multiply(m), a.multiply(l).multiply(l).subtract(ONE).abs());
    };
  }

  void explain(Work work) {
    work.note("l = " + l + ", m = " + m + ", a = " + a + ", b = " + b + ".");
    work.note(
        switch (form) {
          case I ->
              "A = a^2 + b^2 = %s^2 + %s^2, and by (5) x = 2(l^2 + m^2)(a(l^2 - m^2) + 2blm)."
                  .formatted(a, b);
          case II ->
              "A = a^2 + 2b^2 = %s^2 + 2*%s^2, and by (26) x = (l^2 + 2m^2)(a|l^2 - 2m^2| + 4blm)."
                  .formatted(a, b);
          case III ->
              "A = a^2 - 2b^2 = %s^2 - 2*%s^2, and by (41) x = |(l^2 - 2m^2)(a(l^2 + 2m^2) - 4blm)|."
                  .formatted(a, b);
          case IV -> "A = a*b = %s*%s with a*l^2 - b*m^2 = 1, and by (49) x = 2lm.".formatted(a, b);
          case V -> "A = a*b = %s*%s with a*l^2 - b*m^2 = 2, and by (53) x = lm.".formatted(a, b);
        });
  }
}
