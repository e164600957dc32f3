package pell.internal.math.paper;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import pell.internal.math.arith.Roots;
import pell.internal.math.fraction.QuadraticInteger;
import pell.internal.math.fraction.Work;

/**
 * y² − A·x² = −3 by the paper's method (section 6), repaired: sequential differences visit the
 * forms that the continued fraction skips, and both A and 4A are tried.
 */
public final class MinusThree {
  public static final BigInteger N = BigInteger.valueOf(-3);

  private static final BigInteger THREE = N.negate();

  private MinusThree() {}

  /** Returns the least solution, if there is any. */
  public static Optional<QuadraticInteger> solve(BigInteger a, Work work, long maxSteps) {
    Roots.requireNonSquare(a);
    Optional<QuadraticInteger> odd = search(a, work, maxSteps);
    Optional<QuadraticInteger> even =
        search(a.shiftLeft(2), work, maxSteps)
            .map(s -> new QuadraticInteger(s.x().shiftLeft(1), s.y()));
    work.note("The least solution is the smaller of the x for A and twice the x for 4A.");
    return Stream.concat(odd.stream(), even.stream())
        .min(Comparator.comparing(QuadraticInteger::x))
        .map(s -> s.checked(a, N));
  }

  /** Looks for A = a² + 3b² in one turn of the cycle. */
  private static Optional<QuadraticInteger> search(BigInteger a, Work work, long maxSteps) {
    River f = new River(ONE, ZERO, a, ZERO, maxSteps);
    f.show(work, "Sequential differences for " + a + ", until c = 3b or b = 3c.");
    do {
      boolean plain = f.c.equals(f.b.multiply(THREE));
      if (plain || f.b.equals(f.c.multiply(THREE))) {
        BigInteger l = plain ? f.p : f.q;
        BigInteger m = plain ? f.q : f.p;
        BigInteger b = f.b.min(f.c);
        BigInteger threeMm = THREE.multiply(m.pow(2));
        // (62), with the sign of 6blm corrected.
        BigInteger y =
            f.a
                .multiply(l.pow(2).subtract(threeMm))
                .abs()
                .add(THREE.multiply(b).multiply(l).multiply(m).shiftLeft(1));
        work.note(
            "After "
                + f.steps
                + " steps: "
                + a
                + " = "
                + f.a.abs()
                + "^2 + 3*"
                + b
                + "^2, l = "
                + l
                + ", m = "
                + m
                + ", and x = l^2 + 3m^2, y = a|l^2 - 3m^2| + 6blm.");
        return Optional.of(new QuadraticInteger(l.pow(2).add(threeMm), y));
      }
      f.step(work);
    } while (!f.b.equals(ONE) || f.a.signum() != 0);
    work.note("The cycle closed after " + f.steps + " steps without such a form.");
    return Optional.empty();
  }
}
