package pell.internal.scan.proven;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import pell.internal.math.arith.Primes;

/**
 * Gathers the {@link Evidence} for all the A of one residue class of a block at once, one bit for
 * each, and strikes out those whose score is enough. An instance serves one thread.
 */
final class ClassSieve {
  static final int MAX_TERMS = BitRows.MAX_WORDS * Long.SIZE;

  private final BitCounter loss;
  private final BitCounter credit;
  private final BitCounter leftOver;
  private final BitCounter score;

  /** What one stage adds to the loss, or one band to the places filled. */
  private final BitCounter part;

  // For the guesses: the credit and what was left over, as the stages that count began.
  private final BitCounter creditBefore;
  private final BitCounter[] leftOverBefore = new BitCounter[Evidence.STAGES];

  private final long[] alive = new long[BitRows.MAX_WORDS];
  private final long[] scoring = new long[BitRows.MAX_WORDS];

  // For each prime: its string of symbols, and as 64-bit fractions of p, the byte at which the
  // block's first class starts there and the step from one class to the next.
  private final int[] strings = new int[Evidence.depth(Evidence.STAGES - 1)];
  private final long[] firsts = new long[strings.length];
  private final long[] steps = new long[strings.length];

  private final int[] starts = new int[Evidence.WEIGHTED];

  private Wheel wheel = Wheel.forLength(0);
  private long from;
  private int prepared;
  private int offset;
  private int words;
  private int seen;
  private int lastStage;

  ClassSieve(BitRows rows) {
    loss = new BitCounter(rows);
    credit = new BitCounter(rows);
    leftOver = new BitCounter(rows);
    score = new BitCounter(rows);
    part = new BitCounter(rows);
    creditBefore = new BitCounter(rows);
    Arrays.setAll(leftOverBefore, stage -> new BitCounter(rows));
  }

  void startBlock(Wheel blockWheel, long blockFrom) {
    wheel = blockWheel;
    from = blockFrom;
    prepared = wheel.primes();
  }

  /** Starts on the A = from + offset + M·j, for j below a number of terms. */
  void startClass(int classOffset, int terms) {
    offset = classOffset;
    words = (terms + 511) / 512 * 8;
    seen = wheel.primes();
    loss.reset(words);
    credit.reset(words);
    leftOver.reset(words);
    Arrays.fill(alive, 0, terms / Long.SIZE, -1);
    Arrays.fill(alive, terms / Long.SIZE, words, 0);
    if (terms % Long.SIZE != 0) {
      alive[terms / Long.SIZE] = (1L << terms) - 1;
    }
  }

  int words() {
    return words;
  }

  /** Looks at the primes of the next stage. */
  void lookAt(int stage) {
    int depth = Evidence.depth(stage);
    SymbolTables tables = SymbolTables.of(stage);
    for (; prepared < depth; prepared++) {
      int p = Evidence.prime(prepared);
      long inverse = wheel.inverse(prepared);
      long unit = Long.divideUnsigned(-1, p);
      strings[prepared] = tables.inertMultiples(prepared, wheel.modulus());
      firsts[prepared] = from % p * inverse % p * unit + unit / 2;
      steps[prepared] = inverse * unit;
    }
    lastStage = stage;
    if (stage == Guesses.FIRST_COUNTED) {
      creditBefore.copy(credit);
    }
    if (stage >= Guesses.FIRST_COUNTED) {
      leftOverBefore[stage].copy(leftOver);
    }
    if (depth <= Evidence.WEIGHTED) {
      weigh(depth, tables.bytes());
    }
    for (Band band : Evidence.bands(stage)) {
      count(band, tables.bytes());
    }
    score.copy(loss);
    score.addRoundedDown(credit, Evidence.FINER);
    seen = depth;
  }

  /**
   * A ≡ M·(8u + j) mod p, where u ≡ (from + offset)/8M is the byte wanted. The fraction is (u +
   * ½)/p, less an error below 2^21·2^16 of its 2^64 parts, and half of 1/p is 2^47 or more.
   */
  private int start(int i) {
    long fraction = firsts[i] + offset * steps[i];
    return strings[i] + (int) (((fraction >>> 32) * Evidence.prime(i)) >>> 32);
  }

  private void weigh(int depth, byte[] symbols) {
    int digits = 0;
    for (int i = seen; i < depth; i++) {
      starts[i] = start(i);
      digits |= Evidence.weight(i);
    }
    part.reset(words);
    // From the lowest digit up, so that the digits from each level on stay below twice the primes.
    for (int level = 0; digits >> level != 0; level++) {
      for (int i = seen; i < depth; i++) {
        if ((Evidence.weight(i) >> level & 1) != 0) {
          part.gather(starts[i]);
        }
      }
      part.addGathered(symbols, level);
    }
    loss.add(part, 1);
  }

  private void count(Band band, byte[] symbols) {
    for (int i = band.start(); i < band.end(); i++) {
      leftOver.gather(start(i));
    }
    leftOver.addGathered(symbols, 0);
    leftOver.moveUpTo(band.quota(), part);
    credit.add(part, band.weight());
  }

  /**
   * Strikes out the typical A that score enough beyond the wheel, and returns how many are left.
   */
  int strike(int enough) {
    findScoring(enough);
    int left = 0;
    for (int i = 0; i < words; i++) {
      alive[i] &= ~scoring[i];
      left += Long.bitCount(alive[i]);
    }
    return left;
  }

  /** Tells whether the j-th A is typical and scores enough beyond the wheel. */
  boolean scores(int j, int enough) {
    findScoring(enough);
    return (scoring[j / Long.SIZE] >>> j & 1) != 0;
  }

  private void findScoring(int enough) {
    int least = Evidence.leastCredit(lastStage);
    Arrays.fill(scoring, 0, words, -1);
    credit.keepAtLeast(least << Evidence.FINER, scoring);
    score.keepAtLeast(least + enough, scoring);
  }

  /**
   * Strikes out the composite A that score enough for such, and lists the j of all that are then
   * left. If that score is less than the last that struck, the class must be odd.
   */
  int[] leftAfterComposites(int enough) {
    findScoring(enough);
    IntStream.Builder left = IntStream.builder();
    LongStream.Builder doubtful = LongStream.builder();
    for (int i = 0; i < words; i++) {
      for (long bits = alive[i]; bits != 0; bits &= bits - 1) {
        int j = i * Long.SIZE + Long.numberOfTrailingZeros(bits);
        if ((scoring[i] >>> j & 1) == 0) {
          left.add(j);
        } else {
          doubtful.add(from + offsetOf(j));
        }
      }
    }
    for (long a : Primes.passingFermat(doubtful.build().toArray())) {
      left.add((int) ((a - from) / wheel.modulus()));
    }
    return left.build().toArray();
  }

  /** The place of the j-th A in its block. */
  long offsetOf(int j) {
    return offset + (long) j * wheel.modulus();
  }

  /** A guess at what the primes of the stages that count add to ln L, for the j-th A. */
  double guess(int j) {
    if (lastStage < Guesses.FIRST_COUNTED) {
      return 0;
    }
    double ln = Guesses.byCredit(lastStage, credit.get(j) - creditBefore.get(j));
    for (int stage = lastStage, after = leftOver.get(j); stage >= Guesses.FIRST_COUNTED; stage--) {
      int before = leftOverBefore[stage].get(j);
      ln += Guesses.byLeftOver(stage, after - before);
      after = before;
    }
    return ln;
  }
}
