package pell.internal.math.general;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import pell.internal.math.fraction.QuadraticInteger;

/**
 * All solutions of y² − A·x² = N. A class is an orbit under ± the powers of the least solution for
 * N = 1, and each is named by its least member with x &gt; 0 and y ≥ 0.
 *
 * @param least one solution for each class, in ascending x
 */
public record Classes(
    BigInteger a, BigInteger n, QuadraticInteger unit, List<QuadraticInteger> least) {
  /** Takes any members of the classes, and checks the least of each by substitution. */
  public static Classes of(
      BigInteger a, BigInteger n, QuadraticInteger unit, Collection<QuadraticInteger> members) {
    return new Classes(
        a,
        n,
        unit,
        members.stream()
            .map(member -> leastOfClass(a, n, unit, member).checked(a, n))
            .distinct()
            .sorted(Comparator.comparing(QuadraticInteger::x))
            .toList());
  }

  /** With α = y + x√A &gt; 0, a member has x &gt; 0 and y ≥ 0 exactly when α is large enough. */
  private static QuadraticInteger leastOfClass(
      BigInteger a, BigInteger n, QuadraticInteger unit, QuadraticInteger member) {
    boolean positive = (n.signum() > 0 ? member.y() : member.x()).signum() > 0;
    QuadraticInteger at =
        positive ? member : new QuadraticInteger(member.x().negate(), member.y().negate());
    while (isNatural(at)) {
      at = at.times(unit.conjugate(), a);
    }
    while (!isNatural(at)) {
      at = at.times(unit, a);
    }
    return at;
  }

  private static boolean isNatural(QuadraticInteger s) {
    return s.x().signum() > 0 && s.y().signum() >= 0;
  }

  /**
   * Returns the solutions that follow. The least ones lie within a factor of the unit, so classes
   * take turns.
   */
  public List<QuadraticInteger> next(int count) {
    List<QuadraticInteger> all = new ArrayList<>(least);
    for (int i = 0; i < count; i++) {
      all.add(all.get(i).times(unit, a).checked(a, n));
    }
    return List.copyOf(all.subList(least.size(), all.size()));
  }
}
