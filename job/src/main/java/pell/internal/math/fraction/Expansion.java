package pell.internal.math.fraction;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import pell.internal.math.arith.Roots;

/**
 * A cursor in the continued fraction of √A, which starts at step j = 1.
 *
 * <p>The complete quotient at step j is (P + √A)/Q, its integer part is d, and P² + QR = A, where R
 * is the previous Q.
 */
public sealed interface Expansion permits WordExpansion, BigExpansion {
  /** Starts the expansion, or throws BadInputException if A is below 2 or a square. */
  static Expansion of(BigInteger a) {
    BigInteger k = Roots.requireNonSquare(a);
    return Roots.fitsWords(a)
        ? new WordExpansion(a.longValue(), k.intValue())
        : new BigExpansion(a, k);
  }

  long j();

  BigInteger p();

  BigInteger q();

  BigInteger r();

  BigInteger d();

  /** Tells whether Q = 1, so that j is a multiple of the period. */
  boolean atPeriodEnd();

  /** Returns the first of the rules that fires at this step, if any does. */
  @Nullable Rule rule();

  /** Appends d to the product. */
  void emit(Continuants product);

  void advance();

  /** Emits and advances until a rule fires, or until j is somewhat past the last step. */
  default void runToRule(Continuants product, long lastStep) {
    for (; rule() == null && j() <= lastStep; advance()) {
      emit(product);
    }
  }
}
