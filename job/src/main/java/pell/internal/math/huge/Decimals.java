package pell.internal.math.huge;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.apfloat.ApfloatContext;
import org.apfloat.Apint;

/**
 * Integers held in decimal, by apfloat. It multiplies by number-theoretic transform, which beats
 * BigInteger from a few hundred thousand digits, and printing is then a copy.
 */
public final class Decimals {
  /** Up to this length BigInteger's own conversion is the faster. */
  private static final int DIRECT_BITS = 1 << 16;

  static {
    // Keeps every number in memory. The default puts large ones in files in the working folder.
    ApfloatContext.getGlobalContext().setMemoryThreshold(Integer.MAX_VALUE);
    ApfloatContext.getGlobalContext().setCleanupAtExit(false);
  }

  /** Entry i is 2^(DIRECT_BITS·2^i). */
  private final List<Apint> powers = new ArrayList<>();

  private Decimals() {}

  static Apint of(long n) {
    return new Apint(n);
  }

  static Apint of(BigInteger n) {
    return new Decimals().convert(n);
  }

  public static String text(BigInteger n) {
    return of(n).toString(/* pretty= */ true);
  }

  private Apint convert(BigInteger n) {
    if (n.bitLength() <= DIRECT_BITS) {
      return new Apint(n.toString());
    }
    int level = Integer.SIZE - 1 - Integer.numberOfLeadingZeros((n.bitLength() - 1) / DIRECT_BITS);
    while (powers.size() <= level) {
      int last = powers.size() - 1;
      powers.add(
          last < 0
              ? new Apint(BigInteger.ONE.shiftLeft(DIRECT_BITS).toString())
              : powers.get(last).multiply(powers.get(last)));
    }
    BigInteger high = n.shiftRight(DIRECT_BITS << level);
    return convert(high)
        .multiply(powers.get(level))
        .add(convert(n.subtract(high.shiftLeft(DIRECT_BITS << level))));
  }
}
