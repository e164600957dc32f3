package pell;

import java.math.BigInteger;
import java.util.Optional;
import pell.internal.math.paper.HiddenParameters;
import pell.internal.math.paper.PolynomialFamily;

/**
 * A family of the method of hidden parameters: A, x and y are polynomials in an integer i, and y² −
 * A·x² = N for every i. It is immutable. Parameters that do not fit their form give an {@link
 * IllegalArgumentException}.
 */
public final class Family {
  /** The form of a family. N is 1 except for the last. */
  public enum Form {
    /** A = a² + b². */
    I,
    /** A = a² + 2b². */
    II,
    /** A = a² − 2b². */
    III,
    /** A = p₁p₂ with p₁l² − p₂m² = 1. */
    IV,
    /** A = p₁p₂ with p₁l² − p₂m² = 2. */
    V,
    /** A = a² + 3b², with N = −3. */
    MINUS3
  }

  /** A member, checked by substitution. {@code least} tells, exactly, whether no x is smaller. */
  public record Member(BigInteger a, Solution solution, boolean least) {}

  private final PolynomialFamily family;

  private Family(PolynomialFamily family) {
    this.family = family;
  }

  /** Returns the horizontal family whose member 0 is A with its least solution. */
  public static Family through(BigInteger a) {
    return new Family(PolynomialFamily.through(a));
  }

  /** Returns the vertical family with parameters l and m. */
  public static Family of(Form form, BigInteger l, BigInteger m) {
    return new Family(HiddenParameters.family(kind(form), l, m));
  }

  /**
   * Returns the same family, numbered from the hidden parameters g and d as the paper does. They
   * satisfy ld − |D|mg = ±1 for A = a² + Db², and md − lg = 1 for a product.
   */
  public static Family of(Form form, BigInteger l, BigInteger m, BigInteger g, BigInteger d) {
    return new Family(HiddenParameters.family(kind(form), l, m, g, d));
  }

  /** Returns member i, unless its A is below 2 or a square, or its x is 0. */
  public Optional<Member> member(long i) {
    return family
        .member(BigInteger.valueOf(i))
        .map(m -> new Member(m.a(), Solution.of(m.solution()), m.least()));
  }

  /** Returns the three polynomials, for people to read. */
  @Override
  public String toString() {
    return "A = " + family.a() + ", x = " + family.x() + ", y = " + family.y();
  }

  private static PolynomialFamily.Kind kind(Form form) {
    return PolynomialFamily.Kind.valueOf(form.name());
  }
}
