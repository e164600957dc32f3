package pell.internal.scan.range;

/**
 * A batch of rows in ascending order of A, by columns. Only those that were asked for are filled
 * in, and those of the field only where A is squarefree. A class or a form is its ordinal.
 */
public final class Rows {
  public static final int CAPACITY = 1 << 13;

  public final long[] a = new long[CAPACITY];
  public final double[] log10X = new double[CAPACITY];
  public final long[] digits = new long[CAPACITY];
  public final boolean[] negativePell = new boolean[CAPACITY];
  public final byte[] aClass = new byte[CAPACITY];
  public final long[] period = new long[CAPACITY];
  public final byte[] form = new byte[CAPACITY];
  public final boolean[] squarefree = new boolean[CAPACITY];
  public final long[] xModA = new long[CAPACITY];
  public final long[] unitPower = new long[CAPACITY];
  public final long[] unitVModA = new long[CAPACITY];

  int count;

  public int count() {
    return count;
  }
}
