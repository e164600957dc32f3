package pell.internal.math.residue;

import java.math.BigInteger;
import pell.internal.math.arith.BadInputException;
import pell.internal.math.arith.Modulus;
import pell.internal.math.arith.Numerals;
import pell.internal.math.arith.Roots;
import pell.internal.math.size.ComparableSize;

/** The least solution modulo M, each part from 0 to M − 1. */
public record Residues(long x, long y) {
  /** Throws BadInputException unless A is at most 10^18. */
  public static long requireA(BigInteger a) {
    Roots.requireNonSquare(a);
    if (!Roots.fitsWords(a)) {
      throw new BadInputException("residues take A up to 10^18, not " + Numerals.brief(a));
    }
    return a.longValueExact();
  }

  /** Throws BadInputException unless 1 ≤ M ≤ 10^18. */
  public static long requireModulus(BigInteger m) {
    if (m.signum() <= 0 || !Roots.fitsWords(m)) {
      throw new BadInputException("the modulus must be from 1 to 10^18, not " + Numerals.brief(m));
    }
    return m.longValueExact();
  }

  /** Returns the residues, checked by substitution modulo M. */
  public static Residues of(ComparableSize size, long m) {
    ModularUnit unit = ModularUnit.require(4 * size.a(), size.regulator(), m);
    long x = unit.v();
    long y = unit.u();
    Modulus modulus = new Modulus(m);
    long norm = modulus.dot(y, y, modulus.dot(x, x, 0, 0), modulus.of(-size.a()));
    if (modulus.least(norm - 1) != 0) {
      throw new IllegalStateException("the residues for A = " + size.a() + " fail modulo " + m);
    }
    return new Residues(x, y);
  }
}
