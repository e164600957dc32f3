package pell.internal.math.fraction;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** The expansion for A ≤ 10^18, where P ≤ k ≤ 10^9 and Q, R, d ≤ 2k all fit an int. */
final class WordExpansion implements Expansion {
  private final int k;
  private long j = 1;
  private int p;
  private int q;
  private int r = 1;
  private int d;

  WordExpansion(long a, int k) {
    this.k = k;
    p = k;
    q = (int) (a - (long) k * k);
    d = (k + p) / q;
  }

  @Override
  public long j() {
    return j;
  }

  @Override
  public BigInteger p() {
    return BigInteger.valueOf(p);
  }

  @Override
  public BigInteger q() {
    return BigInteger.valueOf(q);
  }

  @Override
  public BigInteger r() {
    return BigInteger.valueOf(r);
  }

  @Override
  public BigInteger d() {
    return BigInteger.valueOf(d);
  }

  @Override
  public boolean atPeriodEnd() {
    return q == 1;
  }

  @Override
  public @Nullable Rule rule() {
    if (q == r) {
      return Rule.I;
    }
    if (q == 2L * r || r == 2L * q) {
      return Rule.II;
    }
    if ((long) r + q == 2L * p) {
      return Rule.III;
    }
    // Q divides 2P exactly when the next P, which is dQ − P, is P again.
    if (d * q == 2 * p) {
      return d % 2 == 0 ? Rule.IV : d == 1 ? Rule.V : Rule.V_PLUS;
    }
    return null;
  }

  @Override
  public void emit(Continuants product) {
    product.append(d);
  }

  @Override
  public void advance() {
    int nextP = d * q - p;
    int nextQ = r + d * (p - nextP);
    p = nextP;
    r = q;
    q = nextQ;
    d = (k + p) / q;
    j++;
  }

  /** Checks the limit only between words. */
  @Override
  public void runToRule(Continuants product, long lastStep) {
    while (!fill(product.word) && j <= lastStep) {
      product.carry();
    }
  }

  /**
   * Takes steps in registers until the word has no room or a rule fires, and tells whether one did.
   * The sums of the rules are below 2^32, so they are equal as ints only if they are equal.
   */
  private boolean fill(WordMatrix word) {
    int nowP = p;
    int nowQ = q;
    int nowR = r;
    int quotient = d;
    WordMatrix m = word.copy();
    int steps = 0;
    boolean fired;
    for (; ; steps++) {
      int fall = 2 * nowP - quotient * nowQ;
      fired =
          fall == 0
              || nowQ == nowR
              || nowQ == 2 * nowR
              || nowR == 2 * nowQ
              || nowR + nowQ == 2 * nowP;
      if (fired || !m.hasRoomFor(quotient)) {
        break;
      }
      m.append(quotient);
      int nextQ = nowR + quotient * fall;
      nowP -= fall;
      nowR = nowQ;
      nowQ = nextQ;
      quotient = (k + nowP) / nowQ;
    }
    word.set(m);
    p = nowP;
    q = nowQ;
    r = nowR;
    d = quotient;
    j += steps;
    return fired;
  }
}
