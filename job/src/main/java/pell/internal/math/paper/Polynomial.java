package pell.internal.math.paper;

import java.math.BigInteger;

/** c₀ + c₁i + c₂i², or its absolute value. */
public record Polynomial(BigInteger c0, BigInteger c1, BigInteger c2, boolean absolute) {
  static Polynomial linear(BigInteger c0, BigInteger c1) {
    return new Polynomial(c0, c1, BigInteger.ZERO, false);
  }

  /** Multiplies two linear polynomials. */
  Polynomial times(Polynomial other) {
    return new Polynomial(
        c0.multiply(other.c0),
        c0.multiply(other.c1).add(c1.multiply(other.c0)),
        c1.multiply(other.c1),
        false);
  }

  /** Returns factor·this + constant. */
  Polynomial scaled(BigInteger factor, long constant) {
    return new Polynomial(
        c0.multiply(factor).add(BigInteger.valueOf(constant)),
        c1.multiply(factor),
        c2.multiply(factor),
        false);
  }

  Polynomial abs() {
    return new Polynomial(c0, c1, c2, true);
  }

  public BigInteger at(BigInteger i) {
    BigInteger value = c2.multiply(i).add(c1).multiply(i).add(c0);
    return absolute ? value.abs() : value;
  }

  @Override
  public String toString() {
    String text = c0 + term(c1, "i") + term(c2, "i^2");
    return absolute ? "|" + text + "|" : text;
  }

  private static String term(BigInteger c, String power) {
    if (c.signum() == 0) {
      return "";
    }
    return (c.signum() > 0 ? " + " : " - ")
        + (c.abs().equals(BigInteger.ONE) ? "" : c.abs() + "*")
        + power;
  }
}
