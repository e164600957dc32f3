package pell.internal.scan.range;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import pell.internal.math.arith.AClass;
import pell.internal.math.arith.Sieve;

/** A short stretch of A, sieved only when something is asked of it. Bit i stands for from + i. */
public final class Segment {
  /** With candidates farther apart than this, testing each is quicker than a sieve. */
  private static final int SPARSE = 128;

  final long from;
  final int length;
  private Sieve.@Nullable Classes classes;
  private boolean @Nullable [] squareDivides;

  Segment(long from, int length) {
    this.from = from;
    this.length = length;
  }

  /** Sieves the classes, if it pays for this many. */
  void expectClasses(BitSet candidates) {
    if (classes == null && candidates.cardinality() > length / SPARSE + SPARSE) {
      classes = new Sieve.Classes(from, from + length - 1);
    }
  }

  AClass classAt(int i) {
    return classes == null ? AClass.of(from + i) : classes.of(from + i);
  }

  boolean isSquarefree(int i) {
    if (squareDivides == null) {
      squareDivides = Sieve.squareDivides(from, from + length - 1);
    }
    return !squareDivides[i];
  }
}
