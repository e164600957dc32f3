package pell.internal.math.fraction;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** The expansion for an A of any length. */
public final class BigExpansion implements Expansion {
  private final BigInteger k;
  private long j = 1;
  private BigInteger p;
  private BigInteger q;
  private BigInteger r = ONE;
  private BigInteger d;

  public BigExpansion(BigInteger a, BigInteger k) {
    this.k = k;
    p = k;
    q = a.subtract(k.multiply(k));
    d = k.add(p).divide(q);
  }

  @Override
  public long j() {
    return j;
  }

  @Override
  public BigInteger p() {
    return p;
  }

  @Override
  public BigInteger q() {
    return q;
  }

  @Override
  public BigInteger r() {
    return r;
  }

  @Override
  public BigInteger d() {
    return d;
  }

  @Override
  public boolean atPeriodEnd() {
    return q.equals(ONE);
  }

  @Override
  public @Nullable Rule rule() {
    BigInteger twoP = p.shiftLeft(1);
    if (q.equals(r)) {
      return Rule.I;
    }
    if (q.equals(r.shiftLeft(1)) || r.equals(q.shiftLeft(1))) {
      return Rule.II;
    }
    if (r.add(q).equals(twoP)) {
      return Rule.III;
    }
    if (d.multiply(q).equals(twoP)) {
      return !d.testBit(0) ? Rule.IV : d.equals(ONE) ? Rule.V : Rule.V_PLUS;
    }
    return null;
  }

  @Override
  public void emit(Continuants product) {
    product.append(d);
  }

  @Override
  public void advance() {
    BigInteger nextP = d.multiply(q).subtract(p);
    BigInteger nextQ = r.add(d.multiply(p.subtract(nextP)));
    p = nextP;
    r = q;
    q = nextQ;
    d = k.add(p).divide(q);
    j++;
  }
}
