package pell.internal.scan.maxima;

import java.util.List;
import pell.internal.math.arith.AClass;
import pell.internal.math.arith.Roots;
import pell.internal.scan.piece.Range;

/** The two observations in the introduction of Arteha's paper, and the A that break them. */
public final class Observations {
  private Observations() {}

  /** "Every local maximum is a prime or twice a prime." Only whole intervals can refute it. */
  public static List<Long> localExceptions(Range range, List<Long> localMaxima) {
    return localMaxima.stream()
        .filter(a -> range.coversInterval(Roots.floorSqrt(a)) && AClass.of(a) == AClass.COMPOSITE)
        .toList();
  }

  /** Tells whether the records of a range are the paper's absolute maxima. */
  public static boolean recordsAreAbsolute(Range range) {
    return range.from() == 2;
  }

  /** "Every record above 46 is a prime 4n + 1." Only absolute records can refute it. */
  public static List<Long> recordExceptions(Range range, List<Long> records) {
    return records.stream()
        .filter(a -> recordsAreAbsolute(range) && a > 46 && AClass.of(a) != AClass.PRIME_4N1)
        .toList();
  }
}
