package pell.internal.math.paper;

import java.math.BigInteger;
import java.util.Locale;
import pell.internal.math.fraction.Solved;
import pell.internal.math.fraction.StandardSolver;
import pell.internal.math.fraction.Work;

/** The four ways to the least solution. */
public enum Solver {
  CASES,
  STANDARD,
  DIFFERENCES,
  INVERSE;

  /**
   * Solves and checks by substitution.
   *
   * @param maxSteps past this many steps of differences, throws BadInputException
   */
  public Solved solve(BigInteger a, Work work, long maxSteps) {
    Solved result =
        switch (this) {
          case CASES -> CaseSolver.solve(a, work);
          case STANDARD -> StandardSolver.solve(a, work);
          case DIFFERENCES -> SequentialDifferences.solve(a, work, maxSteps);
          case INVERSE -> InverseCalculations.solve(a, work, maxSteps);
        };
    return new Solved(result.solution().checked(a, BigInteger.ONE), result.steps());
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
