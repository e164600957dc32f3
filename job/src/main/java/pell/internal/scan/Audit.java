package pell.internal.scan;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import pell.internal.math.arith.Characters;
import pell.internal.math.arith.Primes;
import pell.internal.math.arith.Roots;
import pell.internal.math.euler.EulerProduct;
import pell.internal.math.euler.EulerProducts;
import pell.internal.math.fraction.QuadraticInteger;
import pell.internal.math.fraction.StandardSolver;
import pell.internal.math.infrastructure.Sizes;
import pell.internal.math.size.ComparableSize;
import pell.internal.math.size.SizeError;
import pell.internal.math.walk.SizeBatch;
import pell.internal.math.walk.SizeKernel;
import pell.internal.scan.piece.Maxima;
import pell.internal.scan.piece.Range;
import pell.internal.scan.piece.Row;
import pell.internal.scan.range.SlowRow;

/**
 * Recomputes rows. A row came from the walk or from giant steps, and is held against both, so
 * always against an algorithm that did not make it.
 */
public final class Audit {
  /** Periods up to this length are also counted by the standard method. */
  private static final long MAX_COUNTED_PERIOD = 1_000_000;

  private static final int WINDOW = 1 << 18;
  private static final int PER_WINDOW = 4;

  /** An A that loses more at the primes up to 23 than 11 alone would cost it is not ranked. */
  private static final int SMALL_PRIMES = 8;

  private Audit() {}

  /** Reports each wrong row in a sentence. Every A must be a non-square up to 10^18. */
  public static void check(List<Row> rows, Consumer<String> faults) {
    SizeBatch walked = new SizeBatch(rows.size());
    rows.forEach(row -> walked.add(row.a()));
    SizeKernel.fastest().walk(walked);
    Sizes sizes = new Sizes();
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      List<String> wrong = new ArrayList<>();
      for (ComparableSize size : List.of(walked.size(i), sizes.byGiantSteps(row.a()))) {
        double gap = Math.abs(size.log10X() - row.size().log10X());
        expect(gap <= 2 * SizeError.of(size.log10X()), "log10_x", wrong);
        expect(size.digits() == row.digits(), "x_digits", wrong);
        expect(size.negativePell() == row.size().negativePell(), "negative_pell", wrong);
      }
      expect(row.aClass() == SlowRow.classOf(row.a()), "a_class", wrong);
      BigInteger a = BigInteger.valueOf(row.a());
      Row.Period period = row.period();
      if (period != null) {
        long length =
            walked.period(i) > MAX_COUNTED_PERIOD ? walked.period(i) : StandardSolver.period(a);
        expect(period.length() == length, "period", wrong);
        expect(period.form() == walked.form(i), "form", wrong);
      }
      QuadraticInteger solution = row.solution();
      if (solution != null) {
        // A solution that is not the least is longer than it, unless both are short.
        boolean least =
            walked.period(i) < 100
                ? solution.equals(StandardSolver.solve(a))
                : solution.x().signum() > 0
                    && solution.y().signum() > 0
                    && solution.x().toString().length() == row.digits();
        expect(least && solution.norm(a).equals(BigInteger.ONE), "x and y", wrong);
      }
      if (!wrong.isEmpty()) {
        faults.accept("the row of A = " + row.a() + " is wrong in " + String.join(", ", wrong));
      }
    }
  }

  private static void expect(boolean right, String column, List<String> wrong) {
    if (!right && !wrong.contains(column)) {
      wrong.add(column);
    }
  }

  /**
   * Returns A of a range where a wrong bound would show: those with the largest Euler products in
   * random windows. One that is not prime has a second genus, so only primes 4n + 1 are ranked.
   */
  public static Set<Long> likelyLeaders(Range range, int count, Random random) {
    Set<Long> leaders = new HashSet<>();
    for (int i = 0; i < count; i += PER_WINDOW) {
      long from = range.from() + random.nextLong(Math.max(1, range.length() - WINDOW));
      long[] as =
          LongStream.iterate(
                  from + (1 - from & 3), a -> a <= Math.min(range.to(), from + WINDOW), a -> a + 4)
              .filter(
                  a -> a < WINDOW || EulerProduct.loss(a, 0, SMALL_PRIMES) <= EulerProduct.loss(3))
              .filter(Primes::isPrime)
              .toArray();
      double[] products = EulerProducts.guess(as, Characters.COUNT);
      IntStream.range(0, as.length)
          .boxed()
          .sorted(Comparator.comparingDouble(n -> -products[n] * Math.sqrt((double) as[n])))
          .limit(Math.min(PER_WINDOW, count - i))
          .forEach(n -> leaders.add(as[n]));
    }
    return leaders;
  }

  /**
   * Solves a non-square A of a piece, and says so if it beats the maxima that the piece reported.
   */
  public static Optional<String> challenge(long a, Maxima maxima, boolean localToo, Sizes sizes) {
    ComparableSize size = sizes.byGiantSteps(a);
    Optional<Long> record =
        maxima.records().stream().filter(r -> r <= a).reduce((earlier, later) -> later);
    if (record.isEmpty() || size.exceeds(sizes.of(record.get()))) {
      return Optional.of("A = " + a + " beats the records before it, and is not listed");
    }
    long k = Roots.floorSqrt(a);
    if (localToo
        && maxima.localMaxima().stream()
            .noneMatch(m -> Roots.floorSqrt(m) == k && !size.exceeds(sizes.of(m)))) {
      return Optional.of("A = " + a + " beats the local maximum of its interval");
    }
    return Optional.empty();
  }
}
