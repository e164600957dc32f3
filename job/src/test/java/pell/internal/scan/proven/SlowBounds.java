package pell.internal.scan.proven;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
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
    IntStream.range(0, Evidence.prime(i))
        .forEach(n -> squares.set((int) ((long) n * n % Evidence.prime(i))));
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
    OptionalInt[] scores = scores(i -> inert(a, i) == 1, stages);
    return IntStream.range(0, stages)
        .mapToDouble(stage -> bound(a, top, stage, composite, scores[stage]))
        .min()
        .orElseThrow();
  }

  /** Returns the bound of one stage alone. */
  static double at(long a, long top, int stage, boolean composite) {
    return bound(a, top, stage, composite, scores(i -> inert(a, i) == 1, stage + 1)[stage]);
  }

  private static double bound(long a, long top, int stage, boolean composite, OptionalInt score) {
    return score.isEmpty()
        ? Double.POSITIVE_INFINITY
        : new RegulatorBounds(stage, top).of((int) (a % 8), composite, score.getAsInt());
  }

  /** Returns the score at each of the first stages at which these inert primes are typical. */
  static OptionalInt[] scores(IntPredicate inert, int stages) {
    OptionalInt[] scores = new OptionalInt[stages];
    int loss = 0;
    int credit = 0;
    int leftOver = 0;
    for (int stage = 0, i = 0; stage < stages; stage++) {
      for (; i < Math.min(Evidence.WEIGHTED, Evidence.depth(stage)); i++) {
        loss += inert.test(i) ? Evidence.weight(i) : 0;
      }
      for (Band band : Evidence.bands(stage)) {
        for (; i < band.end(); i++) {
          leftOver += inert.test(i) ? 1 : 0;
        }
        int filled = Math.min(leftOver, band.quota());
        credit += filled * band.weight();
        leftOver = (leftOver - filled) % Band.MAX_SIZE;
      }
      int above = (credit >> Evidence.FINER) - Evidence.leastCredit(stage);
      scores[stage] = above < 0 ? OptionalInt.empty() : OptionalInt.of(loss + above);
    }
    return scores;
  }
}
