package pell.internal.scan.proven;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pell.internal.math.arith.Roots;
import pell.internal.math.euler.EulerProduct;
import pell.internal.math.infrastructure.Sizes;
import pell.internal.math.size.ComparableSize;
import pell.internal.scan.piece.Cancellation;
import pell.internal.scan.piece.Findings;
import pell.internal.scan.piece.Leaders;
import pell.internal.scan.piece.Maxima;
import pell.internal.scan.piece.Range;
import pell.internal.scan.piece.Tally;

/**
 * Finds the records, or the local maxima too, of a range while solving few of its A.
 *
 * <p>An A is passed over only when a bound or a unit proves its x smaller than one already solved:
 * that of a smaller A, and for local maxima also that of an A between the same squares.
 */
public final class ProvenScan {
  private static final int FIRST_BLOCK = 16;

  // For a local threshold, the primes with the best bounds are ranked by Euler product, and the
  // first few are solved. These numbers affect only the time.
  private static final int RANKED = 64;
  private static final int TRIED = 4;

  private final boolean localToo;
  private final Leaders leaders = new Leaders();
  private final Sizes sizes = new Sizes();
  private final Suspects suspects = new Suspects();
  private final int[] entries = new int[RegulatorBounds.MAX_BLOCK];
  private int blockLength = FIRST_BLOCK;

  /** The largest x solved so far in the current interval, at any place in it. */
  private @Nullable ComparableSize localBest;

  private long solved;
  private long byGenus;
  private long bySmallPrimes;
  private long byWitness;

  private ProvenScan(boolean localToo) {
    this.localToo = localToo;
  }

  /** Finds the local maxima and the records. */
  public static Findings maxima(Range range) {
    return new ProvenScan(true).scan(range);
  }

  /**
   * Finds the records, given a threshold from below the range if there is one. It is listed too.
   */
  public static Findings records(Range range, @Nullable ComparableSize threshold) {
    ProvenScan scan = new ProvenScan(false);
    if (threshold != null) {
      scan.leaders.offer(threshold);
    }
    return scan.scan(range);
  }

  private Findings scan(Range range) {
    for (long from = range.from(); from <= range.to(); ) {
      // A stretch shares one set of tables, which are as weak as they are at its top.
      long top =
          Math.min(
              range.to(),
              from + Math.min(from, Math.max(from / 128, localToo ? 1 << 24 : 1 << 26)));
      if (top <= RegulatorBounds.MAX_A) {
        scanStretch(from, top);
      } else {
        scanWithoutBounds(from, top);
      }
      from = top + 1;
    }
    Maxima maxima = leaders.maxima();
    return new Findings(
        localToo ? maxima : new Maxima(maxima.records(), List.of()),
        new Tally(range.squares(), solved, byGenus, bySmallPrimes, byWitness, 0),
        0);
  }

  private void scanStretch(long from, long top) {
    RegulatorBounds bounds = new RegulatorBounds(from, top);
    for (long a = from; a <= top; ) {
      Cancellation.check();
      // For records, all A but those ≡ 1 mod 4 can usually go at once.
      boolean oneClass = !localToo && bounds.outsideOneModFour() < limit(a);
      int step = oneClass ? 4 : 1;
      long k = Roots.floorSqrt(a);
      Range block =
          new Range(
              a,
              Math.min(
                  localToo ? Math.min(top, k * k + 2 * k) : top,
                  a + (long) step * blockLength - 1));
      long first = oneClass ? a + (1 - a & 3) : a;
      int count = (int) Math.floorDiv(block.to() - first, step) + 1;
      bounds.sieve(first, step, count);
      if (oneClass) {
        long evenSquares = Roots.floorSqrt(block.to()) / 2 - Roots.floorSqrt(a - 1) / 2;
        byGenus += block.length() - count - evenSquares;
      }
      if (localToo) {
        enterInterval(k);
        tryPromising(bounds, count);
      }
      scanBlock(bounds, a, count);
      // Blocks start short, because a block's first filter uses the threshold at its start.
      blockLength = Math.min(2 * blockLength, RegulatorBounds.MAX_BLOCK);
      a = block.to() + 1;
    }
  }

  private void scanBlock(RegulatorBounds bounds, long from, int count) {
    double limit = limit(from);
    RegulatorBounds.Survivors survivors = bounds.select(limit, entries);
    byGenus += survivors.excludedByGenus();
    bySmallPrimes += count - survivors.count() - survivors.excludedByGenus();
    for (int n = 0; n < survivors.count(); n++) {
      int i = entries[n];
      if (bounds.sharpBound(i, limit) < limit) {
        bySmallPrimes++;
      } else if (!Roots.isSquare(bounds.a(i))) {
        suspects.add(bounds.a(i), Math.max(2, bounds.genera(i)));
      }
    }
    suspects.drainTo(this::settle);
  }

  private void scanWithoutBounds(long from, long top) {
    for (long a = from; a <= top; a++) {
      Cancellation.check();
      enterInterval(Roots.floorSqrt(a));
      if (!Roots.isSquare(a)) {
        suspects.add(a, 2);
        suspects.drainTo(this::settle);
      }
    }
  }

  /** Excludes A by its witness, or else solves it. */
  private void settle(long a, double witnessBound) {
    if (witnessBound < limit(a)) {
      byWitness++;
      return;
    }
    ComparableSize size = sizes.of(a);
    leaders.offer(size);
    raiseLocal(size);
    solved++;
  }

  private void enterInterval(long k) {
    if (localBest != null && Roots.floorSqrt(localBest.a()) != k) {
      localBest = null;
    }
  }

  /** Solves a few likely leaders of the block ahead of their turn, to raise the local threshold. */
  private void tryPromising(RegulatorBounds bounds, int count) {
    long[] keys =
        IntStream.range(0, count)
            .filter(bounds::isPrime4n1)
            .mapToLong(i -> (long) bounds.patternBound(i) << Integer.SIZE | i)
            .sorted()
            .toArray();
    record Guess(long a, double l) {}
    Arrays.stream(
            keys, Math.max(0, keys.length - Math.min(RANKED, 1 + keys.length / 16)), keys.length)
        .map(key -> bounds.a((int) key))
        .mapToObj(a -> new Guess(a, EulerProduct.guess(a)))
        .sorted(Comparator.comparingDouble(Guess::l).reversed())
        .limit(TRIED)
        .forEachOrdered(guess -> raiseLocal(sizes.of(guess.a())));
  }

  private void raiseLocal(ComparableSize size) {
    if (localBest == null || size.log10X() > localBest.log10X()) {
      localBest = size;
    }
  }

  /** An A from here on, in this interval, cannot lead if its regulator is below this. */
  private double limit(long from) {
    ComparableSize record = leaders.record();
    double limit = record == null ? 0 : record.regulatorLimit(from);
    return !localToo
        ? limit
        : localBest == null ? 0 : Math.min(limit, localBest.regulatorLimit(from));
  }
}
