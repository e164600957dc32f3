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
    return rule(p, q, r, d);
  }

  private static @Nullable Rule rule(int p, int q, int r, int d) {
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

  /** The same steps in registers. The next P is k less the remainder of the division. */
  @Override
  public void runToRule(Continuants product, long lastStep) {
    WordMatrix word = product.word;
    int nowP = p;
    int nowQ = q;
    int nowR = r;
    long step = j;
    for (; ; step++) {
      int quotient = (k + nowP) / nowQ;
      int rest = (k + nowP) % nowQ;
      if (rule(nowP, nowQ, nowR, quotient) != null || step > lastStep) {
        break;
      }
      int nextQ = nowR + quotient * (nowP - k + rest);
      nowP = k - rest;
      nowR = nowQ;
      nowQ = nextQ;
      if (!word.hasRoomFor(quotient)) {
        product.carry();
      }
      word.append(quotient);
    }
    p = nowP;
    q = nowQ;
    r = nowR;
    d = (k + p) / q;
    j = step;
  }
}
