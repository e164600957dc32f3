package pell.internal.math.paper;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import pell.internal.math.fraction.QuadraticInteger;

/**
 * A = a² + D·b² with parameters l and m, for D = 1, 2, −2 or 3.
 *
 * <p>Put S = l² + Dm², K = |l² − Dm²| and T = aK + 2Dblm. If bK − 2alm = ±1, then T² + D = A·S².
 */
public record NormForm(int d, BigInteger l, BigInteger m, BigInteger a, BigInteger b) {
  public BigInteger radicand() {
    return a.pow(2).add(timesD(b.pow(2)));
  }

  public BigInteger s() {
    return l.pow(2).add(timesD(m.pow(2)));
  }

  public BigInteger t() {
    return t(k());
  }

  private BigInteger t(BigInteger k) {
    return a.multiply(k).add(timesD(b).shiftLeft(1).multiply(l).multiply(m));
  }

  public boolean isDistinctive() {
    return b.multiply(k()).subtract(a.multiply(twoLm())).abs().equals(ONE);
  }

  /** The solution for the right side 1, when D is 1, 2 or −2. */
  QuadraticInteger solution() {
    BigInteger ll = l.multiply(l);
    BigInteger dmm = timesD(m.multiply(m));
    BigInteger t = t(ll.subtract(dmm).abs());
    BigInteger st = ll.add(dmm).multiply(t).abs();
    return d == 1
        ? new QuadraticInteger(st.shiftLeft(1), t.multiply(t).shiftLeft(1).add(ONE))
        : new QuadraticInteger(st, t.multiply(t).add(BigInteger.valueOf(d / 2)));
  }

  private BigInteger k() {
    return l.pow(2).subtract(timesD(m.pow(2))).abs();
  }

  private BigInteger twoLm() {
    return l.multiply(m).shiftLeft(1);
  }

  private BigInteger timesD(BigInteger n) {
    return d == 1 ? n : n.multiply(BigInteger.valueOf(d));
  }
}
