package pell.internal.scan.proven;

import java.util.Arrays;

/**
 * Gathers the {@link Evidence} for all the A of one residue class of a block at once, one bit for
 * each, and strikes out those whose loss is enough. An instance serves one thread.
 */
final class ClassSieve {
  static final int MAX_TERMS = BitRows.MAX_WORDS * Long.SIZE;

  private final BitCounter loss;
  private final BitCounter inert;

  /** The count as each stage began, for those whose counts {@link Survivors} keeps. */
  private final BitCounter[] inertBefore = new BitCounter[Evidence.STAGES];

  private final long[] alive = new long[BitRows.MAX_WORDS];
  private final long[] aliveIfComposite = new long[BitRows.MAX_WORDS];
  private final long[] typical = new long[BitRows.MAX_WORDS];
  private final long[] scratch = new long[BitRows.MAX_WORDS];

  // For each prime: its string of symbols, and as 64-bit fractions of p, the byte at which the
  // block's first class starts there and the step from one class to the next.
  private final int[] strings = new int[Evidence.primeCount()];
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
    inert = new BitCounter(rows);
    Arrays.setAll(inertBefore, stage -> new BitCounter(rows));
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
    inert.reset(words);
    Arrays.fill(alive, 0, terms / Long.SIZE, -1);
    Arrays.fill(alive, terms / Long.SIZE, words, 0);
    if (terms % Long.SIZE != 0) {
      alive[terms / Long.SIZE] = (1L << terms) - 1;
    }
    Arrays.fill(aliveIfComposite, 0, words, -1);
    Arrays.fill(typical, 0, words, -1);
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
    if (stage >= Survivors.FIRST_COUNTED) {
      inertBefore[stage].copy(inert);
    }
    if (depth <= Evidence.WEIGHTED) {
      weigh(depth, tables.bytes());
    } else {
      count(depth, tables.bytes());
    }
    seen = depth;
  }

  /**
   * A ≡ M·(8u + j) mod p, where u ≡ (from + offset)/8M is the byte wanted. The fraction is (u +
   * ½)/p, less an error below 2^21·2^15 of its 2^64 parts, and half of 1/p is 2^48 or more.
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
    for (int level = 0; digits >> level != 0; level++) {
      for (int i = seen; i < depth; i++) {
        if ((Evidence.weight(i) >> level & 1) != 0) {
          loss.gather(starts[i]);
        }
      }
      loss.addGathered(symbols, level);
    }
  }

  private void count(int depth, byte[] symbols) {
    for (int i = seen; i < depth; ) {
      for (int end = Evidence.bandEnd(i); i < end; i++) {
        inert.gather(start(i));
      }
      inert.addGathered(symbols, 0);
      inert.keepAtLeast(Evidence.quota(i), typical);
    }
  }

  /**
   * Strikes out the typical A that have lost enough beyond the wheel, and returns how many are
   * left. It also notes those that have lost enough if they are composite.
   */
  int strike(int enough, int enoughIfComposite) {
    strike(aliveIfComposite, enoughIfComposite);
    strike(alive, enough);
    int left = 0;
    for (int i = 0; i < words; i++) {
      left += Long.bitCount(alive[i]);
    }
    return left;
  }

  private void strike(long[] row, int enough) {
    System.arraycopy(typical, 0, scratch, 0, words);
    loss.keepAtLeast(enough, scratch);
    for (int i = 0; i < words; i++) {
      row[i] &= ~scratch[i];
    }
  }

  /** Takes an A that is left. */
  interface Sink {
    /** The A is given as {@link Survivors#pack} gives it. */
    void accept(long packed, boolean outIfComposite);
  }

  void forEachLeft(Sink sink) {
    for (int i = 0; i < words; i++) {
      for (long bits = alive[i]; bits != 0; bits &= bits - 1) {
        int j = i * Long.SIZE + Long.numberOfTrailingZeros(bits);
        sink.accept(
            Survivors.pack(offset + (long) j * wheel.modulus(), counts(j)),
            (aliveIfComposite[i] & bits & -bits) == 0);
      }
    }
  }

  private int counts(int j) {
    int counts = 0;
    int after = lastStage < Survivors.FIRST_COUNTED ? 0 : inert.get(j);
    for (int stage = lastStage; stage >= Survivors.FIRST_COUNTED; stage--) {
      int before = inertBefore[stage].get(j);
      counts = counts << Survivors.COUNT_BITS | (after - before + 1);
      after = before;
    }
    return counts;
  }
}
