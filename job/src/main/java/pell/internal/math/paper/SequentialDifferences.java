package pell.internal.math.paper;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.function.Predicate;
import pell.internal.math.arith.Roots;
import pell.internal.math.fraction.QuadraticInteger;
import pell.internal.math.fraction.Rule;
import pell.internal.math.fraction.Solved;
import pell.internal.math.fraction.Work;

/** The method of sequential differences: step until the form represents ±1, then unwind. */
final class SequentialDifferences {
  private SequentialDifferences() {}

  /** The full run from Y² − A·X². When shown, the paper's shortened run follows it. */
  static Solved solve(BigInteger a, Work work, long maxSteps) {
    Roots.requireNonSquare(a);
    River river = new River(ONE, ZERO, a, ZERO, maxSteps);
    river.show(work, "The full run.");
    QuadraticInteger solution = run(river, ONE::equals, work);
    work.note(
        "r = 1 after "
            + river.steps
            + " steps. Unwinding them from X = Y = 1 gives x = X and y = Y.");
    if (work != Work.UNSEEN) {
      shortened(a, work, maxSteps);
    }
    return new Solved(solution, river.steps);
  }

  /** Runs from a distinctive form of type I, II or III, which the case solver supplies. */
  static long shortened(BigInteger a, Work work, long maxSteps) {
    CaseSolver cases = new CaseSolver(a);
    Stop stop = cases.stop();
    if (stop.j() < 2 || stop.rule().compareTo(Rule.III) > 0) {
      work.note("There is no shortened run for this A.");
      return 0;
    }
    River river = new River(stop.r(), stop.p().negate(), stop.q(), ZERO, maxSteps);
    river.show(work, "The shortened run, from the distinctive form.");
    QuadraticInteger vu = run(river, r -> r.abs().equals(ONE), work);
    work.note(
        "r = "
            + river.r()
            + " after "
            + river.steps
            + " steps. Unwinding gives Y = "
            + vu.y()
            + " and X = "
            + vu.x()
            + ".");
    cases.parameters().explain(work);
    return river.steps;
  }

  private static QuadraticInteger run(River river, Predicate<BigInteger> done, Work work) {
    BitSet xSteps = new BitSet();
    while (!done.test(river.r())) {
      int index = Math.toIntExact(river.steps);
      xSteps.set(index, river.step(work));
    }
    BigInteger x = ONE;
    BigInteger y = ONE;
    for (int i = Math.toIntExact(river.steps) - 1; i >= 0; i--) {
      if (xSteps.get(i)) {
        x = x.add(y);
      } else {
        y = y.add(x);
      }
    }
    return new QuadraticInteger(x, y);
  }
}
