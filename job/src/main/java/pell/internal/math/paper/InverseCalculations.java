package pell.internal.math.paper;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import pell.internal.math.arith.Form;
import pell.internal.math.arith.Roots;
import pell.internal.math.fraction.Solved;
import pell.internal.math.fraction.Work;

/**
 * The paper's inverse calculations (section 5): from the start form, which A and ⌊√A⌋ give, step
 * until one of the five types appears. The invariant is bp² − 2apq − cq² = 1.
 */
final class InverseCalculations {
  private InverseCalculations() {}

  static Solved solve(BigInteger bigA, Work work, long maxSteps) {
    BigInteger k = Roots.requireNonSquare(bigA);
    BigInteger next = k.add(ONE);
    River river =
        new River(
            next.pow(2).subtract(bigA),
            k.multiply(next).subtract(bigA),
            bigA.subtract(k.pow(2)),
            ONE,
            maxSteps);
    river.show(work, "Inverse calculations from the start form, (57)-(59).");
    Parameters parameters = distinctive(river, bigA);
    while (parameters == null) {
      river.step(work);
      parameters = distinctive(river, bigA);
    }
    work.note("A form of type " + parameters.form() + " appears after " + river.steps + " steps.");
    parameters.explain(work);
    return new Solved(parameters.solution(), river.steps);
  }

  /** Types IV and V come first: tested after II, A = 2 and 3 would give a larger solution. */
  private static @Nullable Parameters distinctive(River f, BigInteger bigA) {
    BigInteger a = f.a.abs();
    BigInteger twoA = a.shiftLeft(1);
    boolean positive = f.a.signum() > 0;
    if (a.signum() == 0) {
      return new Parameters(Form.IV, f.p, f.q, f.b, f.c);
    }
    if (f.b.equals(twoA)) { // completing the square: a(2p ∓ q)² − (A/a)q² = 2
      BigInteger l = f.p.shiftLeft(1).subtract(positive ? f.q : f.q.negate()).abs();
      return new Parameters(Form.V, l, f.q, a, bigA.divide(a));
    }
    if (f.c.equals(twoA)) {
      BigInteger m = f.q.shiftLeft(1).add(positive ? f.p : f.p.negate()).abs();
      return new Parameters(Form.V, f.p, m, bigA.divide(a), a);
    }
    if (f.b.equals(f.c)) {
      return new Parameters(Form.I, f.p.max(f.q), f.p.min(f.q), a, f.b);
    }
    if (f.c.equals(f.b.shiftLeft(1))) {
      return new Parameters(Form.II, f.p, f.q, a, f.b);
    }
    if (f.b.equals(f.c.shiftLeft(1))) {
      return new Parameters(Form.II, f.q, f.p, a, f.c);
    }
    if (f.b.add(f.c).equals(twoA)) {
      BigInteger r = positive ? f.b : f.c;
      return new Parameters(Form.III, f.p.add(f.q), positive ? f.q : f.p, a.add(r), r);
    }
    return null;
  }
}
