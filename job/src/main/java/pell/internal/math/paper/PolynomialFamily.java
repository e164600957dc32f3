package pell.internal.math.paper;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Optional;
import pell.internal.math.arith.BadInputException;
import pell.internal.math.fraction.Minimality;
import pell.internal.math.fraction.QuadraticInteger;

/** A horizontal family: A, x and y as polynomials in i, with y² − A·x² = N for every i. */
public record PolynomialFamily(Kind kind, Polynomial a, Polynomial x, Polynomial y) {
  /** The five forms, and the right side −3. {@code d} is the D of a² + Db², or 0 for a product. */
  public enum Kind {
    I(1),
    II(2),
    III(-2),
    IV(0),
    V(0),
    MINUS3(3);

    final int d;

    Kind(int d) {
      this.d = d;
    }

    public boolean isProduct() {
      return d == 0;
    }
  }

  /** {@code least} is decided exactly, since some members are powers of a smaller solution. */
  public record Member(BigInteger i, BigInteger a, QuadraticInteger solution, boolean least) {}

  /** Returns the family whose member 0 is the least solution for A. */
  public static PolynomialFamily through(BigInteger a) {
    Parameters p = new CaseSolver(a).parameters();
    return of(Kind.valueOf(p.form().name()), p.l(), p.m(), p.a(), p.b());
  }

  /** Returns the family whose member 0 has the given {@link Parameters}, which it checks. */
  public static PolynomialFamily of(
      Kind kind, BigInteger l, BigInteger m, BigInteger a, BigInteger b) {
    return kind.isProduct()
        ? product(kind, l, m, a, b)
        : norm(kind, new NormForm(kind.d, l, m, a, b));
  }

  /** Propositions 2, 5 and 8, and (64): T_i = T₀ + iS², so A_i = A₀ + 2iT₀ + i²S². */
  private static PolynomialFamily norm(Kind kind, NormForm form) {
    if (!form.isDistinctive()) {
      throw new BadInputException(
          "a, b, l and m must satisfy b|l^2 - D*m^2| - 2alm = 1 or -1, with D = " + kind.d);
    }
    BigInteger s = form.s().abs();
    Polynomial a = new Polynomial(form.radicand(), form.t().shiftLeft(1), s.pow(2), false);
    Polynomial t = Polynomial.linear(form.t(), s.pow(2));
    return switch (kind) {
      case I ->
          new PolynomialFamily(
              kind, a, t.scaled(s.shiftLeft(1), 0).abs(), t.times(t).scaled(TWO, 1));
      case II, III ->
          new PolynomialFamily(
              kind, a, t.scaled(s, 0).abs(), t.times(t).scaled(ONE, kind == Kind.II ? 1 : -1));
      default -> new PolynomialFamily(kind, a, Polynomial.linear(s, ZERO), t.abs());
    };
  }

  /** (49) and (53): adding iQ² to p₁ and iS² to p₂ keeps p₁S² − p₂Q² = f. */
  private static PolynomialFamily product(
      Kind kind, BigInteger s, BigInteger q, BigInteger p1, BigInteger p2) {
    BigInteger f = kind == Kind.IV ? ONE : TWO;
    if (!p1.multiply(s.pow(2)).subtract(p2.multiply(q.pow(2))).equals(f)) {
      throw new BadInputException("the product form must satisfy p1*S^2 - p2*Q^2 = " + f);
    }
    Polynomial first = Polynomial.linear(p1, q.pow(2));
    BigInteger twoOverF = TWO.divide(f);
    return new PolynomialFamily(
        kind,
        first.times(Polynomial.linear(p2, s.pow(2))),
        Polynomial.linear(s.multiply(q).multiply(twoOverF).abs(), ZERO),
        first.scaled(s.pow(2).multiply(twoOverF), -1).abs());
  }

  public BigInteger n() {
    return kind == Kind.MINUS3 ? MinusThree.N : ONE;
  }

  /**
   * Returns a member, checked by substitution, unless its A is below 2 or a square or its x is 0.
   */
  public Optional<Member> member(BigInteger i) {
    BigInteger radicand = a.at(i);
    QuadraticInteger solution = new QuadraticInteger(x.at(i), y.at(i)).checked(radicand, n());
    if (radicand.compareTo(TWO) < 0
        || solution.x().signum() == 0
        || (kind == Kind.MINUS3 && radicand.sqrt().pow(2).equals(radicand))) {
      return Optional.empty();
    }
    return Optional.of(
        new Member(i, radicand, solution, Minimality.isLeast(radicand, n(), solution.x())));
  }
}
