package pell.internal.scan.proven;

import java.util.Arrays;
import java.util.stream.LongStream;
import pell.internal.math.arith.Roots;
import pell.internal.scan.piece.Cancellation;
import pell.internal.scan.piece.Range;

/**
 * Lists the A of a block whose regulator no {@link RegulatorBounds bound} puts below a limit, and
 * counts the others. An instance serves one thread.
 *
 * <p>It visits every residue class of a {@link Wheel}. Most fall whole; each of the others goes
 * through the stages of a {@link ClassSieve} for as long as that costs less than the witnesses that
 * it saves.
 */
final class BoundSieve {
  // Measured, in nanoseconds. They affect only the time.
  private static final double PRIME_COST = 8;
  private static final double WORD_COST = 0.4;
  private static final int ROWS_PER_BAND = 25;
  private static final double SURVIVOR_COST = 80;
  private static final double WITNESS_COST_PER_FOURTH_ROOT = 0.35;

  /**
   * What became of the non-square A of a block.
   *
   * @param byGenus excluded by the bound that knows of no inert prime
   */
  record Sifted(Survivors survivors, long byGenus, long bySmallPrimes) {}

  private final ClassSieve sieve;
  private final double thrift;

  /**
   * The score that excludes, by stage, and by A mod 8 plus 8 if A is composite; −1 until needed.
   */
  private final int[][] enough = new int[Evidence.STAGES][16];

  private LongStream.Builder survivors = LongStream.builder();
  private long from;
  private long top;
  private double limit;
  private double survivorCost;
  private long byGenus;
  private long bySmallPrimes;

  BoundSieve() {
    this(BitRows.fastest(), 1);
  }

  /** With a thrift of 0, every stage that may be of use is run whatever it costs. */
  BoundSieve(BitRows rows, double thrift) {
    sieve = new ClassSieve(rows);
    this.thrift = thrift;
  }

  /** Returns the start of a range that one call of {@link #sift} can take. */
  static Range firstBlock(Range range) {
    long most = (long) Wheel.forLength(range.length()).modulus() * ClassSieve.MAX_TERMS;
    long blocks = (range.length() + most - 1) / most;
    long length = (range.length() + blocks - 1) / blocks;
    return length == range.length()
        ? range
        : firstBlock(new Range(range.from(), range.from() + length - 1));
  }

  Sifted sift(Range block, double regulatorLimit) {
    from = block.from();
    top = block.to();
    limit = regulatorLimit;
    survivorCost = SURVIVOR_COST + WITNESS_COST_PER_FOURTH_ROOT * Math.pow((double) top, 0.25);
    survivors = LongStream.builder();
    byGenus = 0;
    bySmallPrimes = 0;
    for (int[] stage : enough) {
      Arrays.fill(stage, -1);
    }
    Wheel wheel = Wheel.forLength(block.length());
    int modulus = wheel.modulus();
    sieve.startBlock(wheel, block.from());
    int terms = Math.toIntExact(block.length() / modulus);
    int longer = (int) (block.length() % modulus);
    int residue = (int) (block.from() % modulus);
    LongStream.Builder standing = LongStream.builder();
    for (int offset = 0; offset < (terms == 0 ? longer : modulus); offset++) {
      int enough = enough(0, kind(wheel, residue));
      if (enough == 0) {
        byGenus += offset < longer ? terms + 1 : terms;
      } else if (wheel.loss(residue) >= enough) {
        bySmallPrimes += offset < longer ? terms + 1 : terms;
      } else {
        standing.add((long) wheel.loss(residue) << Integer.SIZE | offset);
      }
      residue = residue + 1 == modulus ? 0 : residue + 1;
    }
    // Classes of one loss need the same stages, whose tables then stay in the cache.
    for (long lossAndOffset : standing.build().sorted().toArray()) {
      int offset = (int) lossAndOffset;
      siftClass(wheel, offset, offset < longer ? terms + 1 : terms);
    }
    return result(block, wheel);
  }

  private static int kind(Wheel wheel, int residue) {
    return residue % 8 + (wheel.divides(residue) ? 8 : 0);
  }

  private void siftClass(Wheel wheel, int offset, int terms) {
    Cancellation.check();
    int residue = (int) ((from + offset) % wheel.modulus());
    int kind = kind(wheel, residue);
    int lost = wheel.loss(residue);
    sieve.startClass(offset, terms);
    int stage = -1;
    int left;
    do {
      sieve.lookAt(++stage);
      left = sieve.strike(enough(stage, kind) - lost);
    } while (pays(stage + 1, left));
    int kept = 0;
    if (left > 0) {
      int compositeKind = residue % 2 == 1 ? kind | 8 : kind;
      for (int j : sieve.leftAfterComposites(enough(stage, compositeKind) - lost)) {
        survivors.add(Survivors.pack(sieve.offsetOf(j), stage, sieve.guess(j)));
        kept++;
      }
    }
    bySmallPrimes += terms - kept;
  }

  private boolean pays(int stage, int left) {
    if (stage == Evidence.STAGES || left == 0) {
      return false;
    }
    int before = Evidence.depthBefore(stage);
    long p = Evidence.prime(before);
    int rows = Evidence.depth(stage) - before + ROWS_PER_BAND * (Evidence.bands(stage).length + 1);
    double cost = rows * (PRIME_COST + WORD_COST * sieve.words());
    return 16 * p * p < top && left * survivorCost > thrift * cost; // larger primes tell little
  }

  private int enough(int stage, int kind) {
    if (enough[stage][kind] < 0) {
      enough[stage][kind] =
          new RegulatorBounds(stage, top).scoreThatExcludes(kind % 8, kind >= 8, limit);
    }
    return enough[stage][kind];
  }

  /** Takes each square out of whichever count it fell into, and checks that nothing is left out. */
  private Sifted result(Range block, Wheel wheel) {
    long[] left = survivors.build().toArray();
    Arrays.sort(left);
    long[] as = new Survivors(from, left).as();
    for (long k = Roots.floorSqrt(block.from() - 1) + 1; k * k <= top; k++) {
      int residue = (int) (k * k % wheel.modulus());
      if (enough(0, kind(wheel, residue)) == 0) {
        byGenus--;
      } else if (Arrays.binarySearch(as, k * k) < 0) {
        bySmallPrimes--;
      }
    }
    left =
        Arrays.stream(left)
            .filter(packed -> !Roots.isSquare(from + Survivors.offset(packed)))
            .toArray();
    if (left.length + byGenus + bySmallPrimes != block.nonSquares()) {
      throw new IllegalStateException("the sieve lost count of the A from " + block);
    }
    return new Sifted(new Survivors(from, left), byGenus, bySmallPrimes);
  }
}
