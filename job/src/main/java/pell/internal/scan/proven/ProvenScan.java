package pell.internal.scan.proven;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pell.internal.math.arith.Roots;
import pell.internal.math.infrastructure.Sizes;
import pell.internal.math.lanes.Witnesses;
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
  // These numbers affect only the time and the memory.
  private static final int FIRST_BLOCK = 16;
  private static final long MAX_BLOCK = 1L << 40;
  private static final int MAX_SURVIVORS = 1 << 22;
  private static final int BATCH = 4096;
  private static final int SCOUTED = 24;

  private final boolean localToo;
  private final Leaders leaders = new Leaders();
  private final Sizes sizes = new Sizes();
  private final BoundSieve sieve = new BoundSieve();
  private final Witnesses witnesses = new Witnesses();

  /** The largest x solved so far in the current interval, at any place in it. */
  private @Nullable ComparableSize localBest;

  /** A bound on L that only the few most promising A of an interval pass. */
  private double scoutL = 8;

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
    long length = FIRST_BLOCK;
    for (long from = range.from(); from <= range.to(); ) {
      Cancellation.check();
      // A block keeps the threshold of its start, and its bounds are as weak as at its end.
      long reach = Math.min(length, FIRST_BLOCK + from / 64);
      long last = range.to() - from < 2 * reach ? range.to() : from + reach - 1; // no short rest
      long k = Roots.floorSqrt(from);
      Range block =
          BoundSieve.firstBlock(new Range(from, localToo ? Math.min(last, k * k + 2 * k) : last));
      ComparableSize record = leaders.record();
      if (localToo && (localBest == null || Roots.floorSqrt(localBest.a()) != k)) {
        localBest = null;
      }
      if (localToo) {
        tryPromising(block);
      }
      BoundSieve.Sifted sifted = sieve.sift(block, limit(from));
      byGenus += sifted.byGenus();
      bySmallPrimes += sifted.bySmallPrimes();
      Survivors left = sifted.survivors();
      for (int at = 0; at < left.count(); at += BATCH) {
        Cancellation.check();
        settle(left.part(at, Math.min(left.count(), at + BATCH)));
      }
      // While records come thick, the threshold is weak.
      long growth = Objects.equals(leaders.record(), record) ? 256 : 4;
      long roomy = block.length() * MAX_SURVIVORS / (left.count() + 1); // below 2^38·2^22
      length = Math.min(Math.min(MAX_BLOCK, length * growth), Math.max(FIRST_BLOCK, roomy));
      from = block.to() + 1;
    }
    Maxima maxima = leaders.maxima();
    return new Findings(
        localToo ? maxima : new Maxima(maxima.records(), List.of()),
        new Tally(range.squares(), solved, byGenus, bySmallPrimes, byWitness, 0),
        0);
  }

  /** Excludes each A by its witness, or else solves it. */
  private void settle(Survivors some) {
    long[] as = some.as();
    double[] bounds = witnesses.regulatorBounds(as, some.products(), some.spreads());
    for (int i = 0; i < as.length; i++) {
      if (bounds[i] < limit(as[i])) {
        byWitness++;
      } else {
        ComparableSize size = sizes.of(as[i]);
        leaders.offer(size);
        raiseLocal(size);
        solved++;
      }
    }
  }

  /** Solves a few likely leaders of the block ahead of their turn, to raise the local threshold. */
  private void tryPromising(Range block) {
    double perL = 2 * Math.sqrt((double) block.to());
    long wanted = Math.min(SCOUTED, block.nonSquares() / 16);
    Survivors found = sieve.sift(block, perL * scoutL).survivors();
    for (double l = scoutL; found.count() < wanted; scoutL = Math.max(l, 0.9 * scoutL)) {
      l *= 0.93;
      found = sieve.sift(block, perL * l).survivors();
    }
    scoutL *= found.count() > 2 * SCOUTED ? 1.02 : 1;
    long[] scouted = found.as();
    double[] products = found.products();
    IntStream.range(0, scouted.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -products[i]))
        .filter(
            i ->
                perL * products[i]
                    > (localBest == null ? 0 : localBest.regulatorLimit(block.from())))
        .forEachOrdered(i -> raiseLocal(sizes.of(scouted[i])));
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
