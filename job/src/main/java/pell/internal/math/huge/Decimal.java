package pell.internal.math.huge;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A natural number in base 10^7, so that printing it is a copy. */
final class Decimal {
  static final int BASE = 10_000_000;
  private static final int DIGITS = 7;

  /** Up to this many limbs in the shorter factor, a product is by long multiplication. */
  private static final int SHORT = 64;

  /** Up to this length BigInteger converts a number itself. */
  private static final int DIRECT_BITS = 1 << 12;

  static final Decimal ZERO = new Decimal(new int[0]);
  static final Decimal ONE = new Decimal(new int[] {1});

  /** The least significant comes first, and the last is not 0. */
  private final int[] limbs;

  private Decimal(int[] limbs) {
    int length = limbs.length;
    while (length > 0 && limbs[length - 1] == 0) {
      length--;
    }
    this.limbs = length == limbs.length ? limbs : Arrays.copyOf(limbs, length);
  }

  /** For n ≥ 0. */
  static Decimal of(BigInteger n) {
    return convert(n, new ArrayList<>());
  }

  /** Entry i of the powers is 2^(DIRECT_BITS·2^i). */
  private static Decimal convert(BigInteger n, List<Decimal> powers) {
    if (n.bitLength() <= DIRECT_BITS) {
      return parse(n.toString());
    }
    int level = Integer.SIZE - 1 - Integer.numberOfLeadingZeros((n.bitLength() - 1) / DIRECT_BITS);
    while (powers.size() <= level) {
      int last = powers.size() - 1;
      powers.add(
          last < 0
              ? parse(BigInteger.ONE.shiftLeft(DIRECT_BITS).toString())
              : powers.get(last).times(powers.get(last)));
    }
    BigInteger high = n.shiftRight(DIRECT_BITS << level);
    return sum(
        convert(high, powers).times(powers.get(level)).by(BigInteger.ONE),
        convert(n.subtract(high.shiftLeft(DIRECT_BITS << level)), powers).by(BigInteger.ONE));
  }

  private static Decimal parse(String text) {
    int[] limbs = new int[(text.length() + DIGITS - 1) / DIGITS];
    for (int i = 0, end = text.length(); end > 0; i++, end -= DIGITS) {
      limbs[i] = Integer.parseInt(text, Math.max(0, end - DIGITS), end, 10);
    }
    return new Decimal(limbs);
  }

  /** A number times a short factor and a sign, waiting to be summed. */
  record Term(Decimal number, Decimal factor, int sign) {}

  /** The factor has either sign, and at most a few thousand digits. */
  Term by(BigInteger factor) {
    return new Term(this, of(factor.abs()), factor.signum());
  }

  /**
   * Returns the sum, which must not be negative. A column gathers less than 10^14 for each limb of
   * a factor, so it cannot overflow with under 90,000 of those.
   */
  static Decimal sum(Term... terms) {
    int length = 0;
    for (Term term : terms) {
      length = Math.max(length, term.number.limbs.length + term.factor.limbs.length);
    }
    long[] columns = new long[length + 1];
    for (Term term : terms) {
      for (int shift = 0; shift < term.factor.limbs.length; shift++) {
        addRow(columns, shift, term.number.limbs, (long) term.sign * term.factor.limbs[shift]);
      }
    }
    return carried(columns);
  }

  private static void addRow(long[] columns, int shift, int[] limbs, long factor) {
    for (int i = 0; i < limbs.length; i++) {
      columns[shift + i] += factor * limbs[i];
    }
  }

  private static Decimal carried(long[] columns) {
    int[] limbs = new int[columns.length];
    long carry = 0;
    for (int i = 0; i < columns.length; i++) {
      long column = columns[i] + carry;
      carry = Math.floorDiv(column, BASE);
      limbs[i] = (int) (column - carry * BASE);
    }
    if (carry != 0) {
      throw new ArithmeticException("a sum is negative or too long");
    }
    return new Decimal(limbs);
  }

  Decimal times(Decimal other) {
    if (limbs.length < other.limbs.length) {
      return other.times(this);
    }
    return other.limbs.length <= SHORT
        ? sum(new Term(this, other, 1))
        : carried(Convolution.columns(limbs, other.limbs));
  }

  /** Divides by 0 &lt; n &lt; 2^39, so that n·BASE &lt; 2^63. Throws if there is a remainder. */
  Decimal over(long n) {
    int[] quotient = new int[limbs.length];
    long rest = 0;
    for (int i = limbs.length - 1; i >= 0; i--) {
      long part = rest * BASE + limbs[i];
      quotient[i] = (int) (part / n);
      rest = part - quotient[i] * n;
    }
    if (rest != 0) {
      throw new ArithmeticException(n + " leaves a remainder");
    }
    return new Decimal(quotient);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Decimal decimal && Arrays.equals(limbs, decimal.limbs);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(limbs);
  }

  @Override
  public String toString() {
    if (limbs.length == 0) {
      return "0";
    }
    byte[] text = new byte[Math.multiplyExact(limbs.length, DIGITS)];
    for (int i = 0; i < limbs.length; i++) {
      print(limbs[i], text, text.length - i * DIGITS);
    }
    int zeros = 0;
    while (text[zeros] == '0') {
      zeros++;
    }
    return new String(text, zeros, text.length - zeros, StandardCharsets.ISO_8859_1);
  }

  private static void print(int limb, byte[] text, int end) {
    for (int i = 1, rest = limb; i <= DIGITS; i++, rest /= 10) {
      text[end - i] = (byte) ('0' + rest % 10);
    }
  }
}
