package pell.internal.math.lanes;

import pell.internal.math.size.ComparableSize;

/** A reusable ascending list of non-square A, with the columns that {@link Units} fills in. */
public final class UnitBatch {
  /** Whether the fundamental unit of Z[(1 + √A)/2] lies outside Z[√A], for A ≡ 5 mod 8. */
  public enum HalfIntegral {
    YES,
    NO,
    UNKNOWN
  }

  private static final HalfIntegral[] ANSWERS = HalfIntegral.values();

  private final long[] a;
  private final double[] log10X;
  private final boolean[] negativePell;
  private final byte[] halfIntegral;
  private int count;

  public UnitBatch(int capacity) {
    a = new long[capacity];
    log10X = new double[capacity];
    negativePell = new boolean[capacity];
    halfIntegral = new byte[capacity];
  }

  public void clear() {
    count = 0;
  }

  public void add(long value) {
    a[count++] = value;
  }

  public int count() {
    return count;
  }

  long a(int i) {
    return a[i];
  }

  public ComparableSize size(int i) {
    return new ComparableSize(a[i], log10X[i], negativePell[i]);
  }

  public HalfIntegral halfIntegral(int i) {
    return ANSWERS[halfIntegral[i]];
  }

  void set(int i, ComparableSize size, HalfIntegral answer) {
    log10X[i] = size.log10X();
    negativePell[i] = size.negativePell();
    halfIntegral[i] = (byte) answer.ordinal();
  }
}
