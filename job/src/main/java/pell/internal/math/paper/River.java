package pell.internal.math.paper;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import pell.internal.math.arith.BadInputException;
import pell.internal.math.arith.Numerals;
import pell.internal.math.fraction.Work;

/**
 * The form bY² + 2aXY − cX², with a² + bc = A and b, c &gt; 0, under the steps of sequential
 * differences (Arteha, (2) and (3)). It carries a pair (p, q), which keeps bp² − 2apq − cq² fixed.
 */
final class River {
  BigInteger b;
  BigInteger a;
  BigInteger c;
  BigInteger p = ONE;
  BigInteger q;
  long steps;

  private final long maxSteps;

  /** Starts at (b, a, c) with p = 1. */
  River(BigInteger b, BigInteger a, BigInteger c, BigInteger q, long maxSteps) {
    this.b = b;
    this.a = a;
    this.c = c;
    this.q = q;
    this.maxSteps = maxSteps;
  }

  /** The form's value at X = Y = 1, which is never 0. */
  BigInteger r() {
    return b.add(a.shiftLeft(1)).subtract(c);
  }

  /** Takes an X-step if r &gt; 0 and returns true, or else a Y-step. */
  boolean step() {
    if (++steps > maxSteps) {
      throw new BadInputException(
          "gave up: this method takes more than "
              + Numerals.grouped(maxSteps)
              + " steps here; use --method cases");
    }
    BigInteger r = r();
    if (r.signum() > 0) {
      b = r;
      a = a.subtract(c);
      q = q.add(p);
      return true;
    }
    a = a.add(b);
    c = r.negate();
    p = p.add(q);
    return false;
  }

  /** Begins a table of forms, with the present one as its first row. */
  void show(Work work, String title) {
    work.table(
        title + " The form is b*Y^2 + 2a*XY - c*X^2, and r = b + 2a - c.",
        "step",
        "kind",
        "b",
        "a",
        "c",
        "r",
        "p",
        "q");
    show(work, "", r());
  }

  /** Steps, and adds the new form to the table. */
  boolean step(Work work) {
    boolean xStep = step();
    if (work != Work.UNSEEN) {
      show(work, xStep ? "X" : "Y", r());
    }
    return xStep;
  }

  private void show(Work work, String kind, BigInteger r) {
    work.row(steps, kind, b, a, c, r, p, q);
  }
}
