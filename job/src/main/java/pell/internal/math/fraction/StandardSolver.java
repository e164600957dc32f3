package pell.internal.math.fraction;

import java.math.BigInteger;
import java.util.function.Predicate;

/** The textbook method: every convergent through one period, or two if the period is odd. */
public final class StandardSolver {
  private StandardSolver() {}

  /** Returns the least solution. Throws BadInputException if A is below 2 or a square. */
  public static QuadraticInteger solve(BigInteger a) {
    return solve(a, Work.UNSEEN).solution();
  }

  public static Solved solve(BigInteger a, Work work) {
    Solved result = convergents(a, work, e -> e.atPeriodEnd() && e.j() % 2 == 0);
    work.note(
        "Q = 1 at an even j after "
            + result.steps()
            + " steps, so x = B[j-1] and y = P*B[j-1] + B[j-2].");
    return result;
  }

  /** Returns the convergent y/x at the step that ends the walk. */
  public static Solved convergents(BigInteger a, Work work, Predicate<Expansion> last) {
    Expansion e = Expansion.of(a);
    work.table(
        "The continued fraction of sqrt(A): step j has the complete quotient (P + sqrt(A))/Q, with integer part d.",
        "j",
        "P",
        "Q",
        "d",
        "B[j-1]");
    BigInteger u = BigInteger.ONE;
    BigInteger v = BigInteger.ZERO;
    while (true) {
      if (work != Work.UNSEEN) {
        work.row(e.j(), e.p(), e.q(), e.d(), u);
      }
      if (last.test(e)) {
        // The numerator of the convergent with denominator u is Pu + Qv.
        return new Solved(new QuadraticInteger(u, e.p().multiply(u).add(e.q().multiply(v))), e.j());
      }
      BigInteger next = e.d().multiply(u).add(v);
      v = u;
      u = next;
      e.advance();
    }
  }

  /** Returns the length of the period of √A. */
  public static long period(BigInteger a) {
    Expansion e = Expansion.of(a);
    while (!e.atPeriodEnd()) {
      e.advance();
    }
    return e.j();
  }
}
