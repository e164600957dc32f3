package pell.internal.math.paper;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import pell.internal.math.arith.BadInputException;
import pell.internal.math.paper.PolynomialFamily.Kind;

/** The vertical relations: a family from its parameters alone, with no A given. */
public final class HiddenParameters {
  private static final BigInteger THREE = BigInteger.valueOf(3);

  private HiddenParameters() {}

  /** Finds the least hidden pair itself. For a product, l and m are the paper's S and Q. */
  public static PolynomialFamily family(Kind kind, BigInteger l, BigInteger m) {
    requireParameters(kind, l, m);
    if (kind.isProduct()) {
      BigInteger d = l.equals(ONE) ? ONE : m.modInverse(l); // Q·d − S·g = 1
      return family(kind, l, m, m.multiply(d).subtract(ONE).divide(l), d);
    }
    BigInteger modulus = m.multiply(BigInteger.valueOf(Math.abs(kind.d)));
    if (modulus.signum() == 0) {
      return family(kind, l, m, ZERO, ONE);
    }
    BigInteger d = modulus.equals(ONE) ? ONE : l.modInverse(modulus);
    return family(kind, l, m, l.multiply(d).subtract(ONE).divide(modulus), d);
  }

  /**
   * Takes the hidden pair: ld − |D|mg = ±1, or for a product Qd − Sg = 1 (there the paper calls d
   * and g by the letters l and m). Members are numbered as in the paper's (13).
   */
  public static PolynomialFamily family(
      Kind kind, BigInteger l, BigInteger m, BigInteger g, BigInteger d) {
    requireParameters(kind, l, m);
    if (kind.isProduct()) {
      return product(kind, l, m, g, d);
    }
    BigInteger e = l.multiply(d).subtract(times(Math.abs(kind.d), m.multiply(g)));
    if (!e.abs().equals(ONE)) {
      throw new BadInputException("l*d - " + Math.abs(kind.d) + "*m*g must be 1 or -1, not " + e);
    }
    BigInteger lg = l.multiply(g.pow(3));
    BigInteger md = m.multiply(d.pow(3));
    BigInteger egd = times(3, e.multiply(g).multiply(d));
    // (24), (33), (46) and (65), signed so that b(l² − Dm²) − 2alm = e.
    BigInteger a =
        switch (kind) {
          case I -> lg.subtract(md).add(egd).shiftRight(1);
          case II -> times(2, lg).subtract(md).add(egd);
          case III -> md.subtract(times(2, lg)).add(egd);
          default -> times(3, times(3, lg).subtract(md).add(egd)).shiftRight(1);
        };
    BigInteger b =
        l.multiply(d.pow(3)).add(times((long) kind.d * Math.abs(kind.d), m.multiply(g.pow(3))));
    boolean negativeK = l.pow(2).compareTo(times(kind.d, m.pow(2))) < 0;
    return PolynomialFamily.of(kind, l, m, negativeK ? a.negate() : a, b);
  }

  /** (50) and (54). */
  private static PolynomialFamily product(
      Kind kind, BigInteger s, BigInteger q, BigInteger g, BigInteger d) {
    BigInteger qd = q.multiply(d);
    BigInteger sg = s.multiply(g);
    if (!qd.subtract(sg).equals(ONE)) {
      throw new BadInputException("m*d - l*g must be 1, not " + qd.subtract(sg));
    }
    int f = kind == Kind.IV ? 1 : 2;
    return PolynomialFamily.of(
        kind,
        s,
        q,
        times(f, g.pow(2).multiply(THREE.multiply(qd).subtract(sg))),
        times(f, d.pow(2).multiply(THREE.multiply(sg).subtract(qd))));
  }

  private static void requireParameters(Kind kind, BigInteger l, BigInteger m) {
    if (l.signum() < 0 || m.signum() < 0 || (kind.isProduct() && l.multiply(m).signum() == 0)) {
      throw new BadInputException(
          kind.isProduct() ? "l and m must be positive" : "l and m must not be negative");
    }
    BigInteger multiple = times(Math.max(1, Math.abs(kind.d)), m);
    if (!l.gcd(multiple).equals(ONE)) {
      throw new BadInputException(
          "l must be coprime to " + (Math.abs(kind.d) > 1 ? Math.abs(kind.d) + "m" : "m"));
    }
    if (kind.d % 2 != 0 && !l.add(m).testBit(0)) {
      throw new BadInputException("l + m must be odd for this form");
    }
    if (kind == Kind.V && !l.multiply(m).testBit(0)) {
      throw new BadInputException("l and m must both be odd for form V");
    }
  }

  private static BigInteger times(long factor, BigInteger n) {
    return n.multiply(BigInteger.valueOf(factor));
  }
}
