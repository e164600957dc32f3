package pell.internal.math.paper;

import java.math.BigInteger;
import pell.internal.math.arith.Form;
import pell.internal.math.arith.Numerals;
import pell.internal.math.arith.PastLimitException;
import pell.internal.math.arith.Roots;
import pell.internal.math.fraction.Continuants;
import pell.internal.math.fraction.Expansion;
import pell.internal.math.fraction.QuadraticInteger;
import pell.internal.math.fraction.Rule;
import pell.internal.math.fraction.Solved;
import pell.internal.math.fraction.StandardSolver;
import pell.internal.math.fraction.Work;

/**
 * Arteha's accelerated method: expand √A only until a distinctive form appears, and get the least
 * solution from that form's formula. Only the first rule that fires gives the least solution.
 */
public final class CaseSolver {
  private final BigInteger a;
  private final Stop stop;

  /** The denominators at the stop. Under rule IV they have taken half of its quotient too. */
  private final Continuants.Pair uv;

  /** Walks to the first rule. Throws BadInputException if A is below 2 or a square. */
  public CaseSolver(BigInteger a) {
    this.a = a;
    Continuants product = new Continuants();
    stop = walk(a, product, Long.MAX_VALUE);
    if (stop.rule() == Rule.IV) {
      product.append(stop.d().shiftRight(1));
    }
    uv = product.multiply();
  }

  public static QuadraticInteger solve(BigInteger a) {
    return new CaseSolver(a).solution();
  }

  /** Solves, and shows each step up to the rule that fires. */
  static Solved solve(BigInteger a, Work work) {
    CaseSolver solver = new CaseSolver(a);
    Stop stop = solver.stop;
    if (work != Work.UNSEEN) {
      StandardSolver.convergents(a, work, e -> e.j() == stop.j());
      work.note(
          "Rule "
              + stop.rule().label()
              + " fires after "
              + stop.j()
              + " steps: "
              + stop.rule().condition()
              + ", where R is the previous Q.");
      solver.atStop().explain(work);
    }
    return new Solved(solver.solution(), stop.j());
  }

  public static Form form(BigInteger a) {
    return walk(a, new Continuants(), Long.MAX_VALUE).form();
  }

  public static Stop walk(BigInteger a, Continuants product, long maxSteps) {
    Expansion e = Expansion.of(a);
    e.runToRule(product, maxSteps);
    Rule rule = e.rule();
    if (rule == null) {
      long digits = (long) (2 * product.bits() * Math.log10(2));
      throw new PastLimitException(
          "the period for A = "
              + Numerals.brief(a)
              + " is longer than "
              + Numerals.grouped(2 * maxSteps)
              + ", which is past the limit, and the least x has more than "
              + Numerals.grouped(digits)
              + " digits",
          digits);
    }
    return new Stop(rule, e.j(), e.p(), e.q(), e.r(), e.d());
  }

  public Stop stop() {
    return stop;
  }

  public QuadraticInteger solution() {
    return atStop().solution();
  }

  /** Returns the parameters for the type {@link Stop#form}. */
  public Parameters parameters() {
    return stop.form() == Form.II && stop.rule() != Rule.II ? skippedFormII() : atStop();
  }

  /** The parameters of the rule that fired. */
  private Parameters atStop() {
    BigInteger u = uv.u();
    BigInteger v = uv.v();
    BigInteger p = stop.p();
    BigInteger q = stop.q();
    BigInteger r = stop.r();
    return switch (stop.rule()) {
      case I -> new Parameters(Form.I, u, v, p, q);
      case II ->
          q.compareTo(r) > 0
              ? new Parameters(Form.II, u, v, p, r)
              : new Parameters(Form.II, v, u, p, q);
      case III -> new Parameters(Form.III, u.add(v), v, p.add(r), r);
      case IV -> product(Form.IV, u, v, q);
      case V, V_PLUS ->
          product(Form.V, stop.d().multiply(u).add(v.shiftLeft(1)), u, q.shiftRight(1));
    };
  }

  /**
   * With W = du + 2v, (Q/2)·W² − (2A/Q)·u² = 2(−1)^j. The root is W, or for even d it is W/2, which
   * gives the right side ±1.
   */
  private Parameters product(Form form, BigInteger root, BigInteger u, BigInteger factor) {
    BigInteger cofactor =
        Roots.fitsWords(a)
            ? BigInteger.valueOf(a.longValue() / factor.longValue())
            : a.divide(factor);
    return stop.j() % 2 == 0
        ? new Parameters(form, root, u, factor, cofactor)
        : new Parameters(form, u, root, cofactor, factor);
  }

  /**
   * For A = a² + 2b² with b ≥ 2a the distinctive form is not reduced. It lies halfway through a
   * partial quotient 2: putting v′ = u + v turns (R, P, Q) into (R + 2P − Q, P − Q, Q).
   */
  private Parameters skippedFormII() {
    Continuants product = new Continuants();
    for (Expansion e = Expansion.of(a); e.j() <= stop.j(); e.advance()) {
      BigInteger q = e.q();
      if (e.r().add(e.p().shiftLeft(1)).equals(q.shiftLeft(1).add(q))) {
        Continuants.Pair at = product.multiply();
        return new Parameters(Form.II, at.u().add(at.v()), at.u(), e.p().subtract(q).abs(), q);
      }
      e.emit(product);
    }
    throw new IllegalStateException("no form of type II for A = " + a);
  }
}
