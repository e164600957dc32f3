package pell.internal.scan.proven;

import java.util.Arrays;
import java.util.stream.LongStream;
import pell.internal.math.arith.Primes;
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
  private static final double WORD_COST = 0.25;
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

  /** The loss that excludes, by stage, and by A mod 8 plus 8 if A is composite; −1 until needed. */
  private final int[][] enough = new int[Evidence.STAGES][16];

  private final ClassSieve.Sink sink = this::keep;

  /** Odd A that are excluded if they are composite, waiting for the test. */
  private final long[] doubtful = new long[256];

  private int doubts;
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
    doubts = 0;
    for (int[] stage : enough) {
      Arrays.fill(stage, -1);
    }
    Wheel wheel = Wheel.forLength(block.length());
    int modulus = wheel.modulus();
    sieve.startBlock(wheel, block.from());
    int terms = Math.toIntExact(block.length() / modulus);
    int longer = (int) (block.length() % modulus);
    int residue = (int) (block.from() % modulus);
    for (int offset = 0; offset < (terms == 0 ? longer : modulus); offset++) {
      siftClass(wheel, offset, residue, offset < longer ? terms + 1 : terms);
      residue = residue + 1 == modulus ? 0 : residue + 1;
    }
    keepPrimes();
    return result(block, wheel);
  }

  private void siftClass(Wheel wheel, int offset, int residue, int terms) {
    int kind = residue % 8 + (wheel.divides(residue) ? 8 : 0);
    int lost = wheel.loss(residue);
    if (enough(0, kind) == 0) {
      byGenus += terms;
      return;
    }
    int left = 0;
    if (lost < enough(0, kind)) {
      Cancellation.check();
      sieve.startClass(offset, terms);
      int compositeKind = residue % 2 == 1 ? kind | 8 : kind;
      for (int stage = 0; stage == 0 || pays(stage, left); stage++) {
        sieve.lookAt(stage);
        left = sieve.strike(enough(stage, kind) - lost, enough(stage, compositeKind) - lost);
      }
      sieve.forEachLeft(sink);
    }
    bySmallPrimes += terms - left;
  }

  private boolean pays(int stage, int left) {
    if (stage == Evidence.STAGES || left == 0) {
      return false;
    }
    int before = Evidence.depth(stage - 1);
    long p = Evidence.prime(before);
    double cost = (Evidence.depth(stage) - before) * (PRIME_COST + WORD_COST * sieve.words());
    return 16 * p * p < top && left * survivorCost > thrift * cost; // larger primes tell little
  }

  private int enough(int stage, int kind) {
    if (enough[stage][kind] < 0) {
      enough[stage][kind] =
          new RegulatorBounds(stage, top).lossThatExcludes(kind % 8, kind >= 8, limit);
    }
    return enough[stage][kind];
  }

  private long aOf(long packed) {
    return from + Survivors.offset(packed);
  }

  private void keep(long packed, boolean outIfComposite) {
    if (!outIfComposite) {
      survivors.add(packed);
      return;
    }
    doubtful[doubts++] = packed;
    if (doubts == doubtful.length) {
      keepPrimes();
    }
  }

  private void keepPrimes() {
    long[] passed =
        Primes.passingFermat(Arrays.stream(doubtful, 0, doubts).map(this::aOf).toArray());
    for (int i = 0, next = 0; next < passed.length; i++) { // they keep their order
      if (aOf(doubtful[i]) == passed[next]) {
        survivors.add(doubtful[i]);
        next++;
      }
    }
    bySmallPrimes += doubts - passed.length;
    doubts = 0;
  }

  /** Takes each square out of whichever count it fell into, and checks that nothing is left out. */
  private Sifted result(Range block, Wheel wheel) {
    long[] left = survivors.build().toArray();
    Arrays.sort(left);
    long[] as = new Survivors(from, left).as();
    for (long k = Roots.floorSqrt(block.from() - 1) + 1; k * k <= top; k++) {
      int residue = (int) (k * k % wheel.modulus());
      if (enough(0, residue % 8 + (wheel.divides(residue) ? 8 : 0)) == 0) {
        byGenus--;
      } else if (Arrays.binarySearch(as, k * k) < 0) {
        bySmallPrimes--;
      }
    }
    left = Arrays.stream(left).filter(packed -> !Roots.isSquare(aOf(packed))).toArray();
    if (left.length + byGenus + bySmallPrimes != block.nonSquares()) {
      throw new IllegalStateException("the sieve lost count of the A from " + block);
    }
    return new Sifted(new Survivors(from, left), byGenus, bySmallPrimes);
  }
}
