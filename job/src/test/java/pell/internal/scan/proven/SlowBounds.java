package pell.internal.scan.proven;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The bounds for one A, with its evidence gathered a symbol at a time. */
final class SlowBounds {
  private static final List<BitSet> SQUARES =
      IntStream.range(0, Evidence.depth(Evidence.STAGES - 1))
          .mapToObj(SlowBounds::squares)
          .toList();

  private SlowBounds() {}

  private static BitSet squares(int i) {
    BitSet squares = new BitSet();
    IntStream.range(0, Evidence.prime(i)).forEach(n -> squares.set(n * n % Evidence.prime(i)));
    return squares;
  }

  static int inert(long a, int i) {
    return SQUARES.get(i).get((int) (a % Evidence.prime(i))) ? 0 : 1;
  }

  /** Returns the least bound on R that the first stages give, among the A up to {@code top}. */
  static double least(long a, long top, int stages) {
    boolean composite =
        a % 2 == 1 && !BigInteger.valueOf(a).isProbablePrime(20)
            || IntStream.of(3, 5, 7, 11, 13, Wheel.LARGEST_PRIME).anyMatch(p -> a % p == 0);
    return least(a, top, stages, composite);
  }

  static double least(long a, long top, int stages, boolean composite) {
    double least = Double.POSITIVE_INFINITY;
    int loss = 0;
    int inert = 0;
    for (int stage = 0, i = 0; stage < stages; stage++) {
      for (; i < Math.min(Evidence.WEIGHTED, Evidence.depth(stage)); i++) {
        loss += inert(a, i) * Evidence.weight(i);
      }
      while (i < Evidence.depth(stage)) {
        for (int end = Evidence.bandEnd(i); i < end; i++) {
          inert += inert(a, i);
        }
        if (inert < Evidence.quota(i)) {
          return least;
        }
      }
      least = Math.min(least, new RegulatorBounds(stage, top).of((int) (a % 8), composite, loss));
    }
    return least;
  }
}
