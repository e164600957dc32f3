package pell.internal.scan.piece;

import org.jspecify.annotations.Nullable;
import pell.internal.math.arith.AClass;
import pell.internal.math.arith.Form;
import pell.internal.math.fraction.QuadraticInteger;
import pell.internal.math.paper.Parameters;
import pell.internal.math.size.ComparableSize;

/** What the tables say about one A. */
public record Row(
    ComparableSize size,
    long digits,
    AClass aClass,
    @Nullable Period period,
    @Nullable QuadraticInteger solution,
    @Nullable Parameters parameters) {

  /** The length of the period of √A, and the type of its middle. */
  public record Period(long length, Form form) {}

  /** Returns the row without exact values. */
  public static Row of(ComparableSize size, @Nullable Period period) {
    return new Row(size, size.digits(), AClass.of(size.a()), period, null, null);
  }

  public long a() {
    return size.a();
  }

  public Row withExact(QuadraticInteger exact, @Nullable Parameters exactParameters) {
    return new Row(size, digits, aClass, period, exact, exactParameters);
  }
}
