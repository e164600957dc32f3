package pell.internal.scan.proven;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import pell.internal.math.arith.Characters;
import pell.internal.math.arith.Roots;

/**
 * Unconditional upper bounds on the regulator R = ln(y + x√A) over a stretch of A. The proofs are
 * in docs/proofs.md. An instance holds one sieved block, and serves one thread.
 *
 * <p>R = h⁺R/h⁺, where genus theory gives 2^(μ−1) | h⁺, and {@link ArcSums} bounds h⁺R. For A =
 * f²m, Dirichlet's formula gives h⁺R = 2√A·L(m)·Π(1 − χ(p)/p) over odd p | f, each factor at most
 * 4/3, and {@link CoreBounds} bounds L(m).
 */
public final class RegulatorBounds {
  /** Above this the tables would outgrow an executor's memory. */
  public static final long MAX_A = 100_000_000_000_000L;

  public static final int MAX_BLOCK = FactorSieve.MAX_BLOCK;

  /** Outweighs the few roundings between an exact sum and a bound. */
  private static final double ROUND_UP = 1 + 0x1p-40;

  private static final int CODES = 128;
  private static final int CORE_TABLE = TwoAdicType.values().length * Norms.PATTERNS;

  private final long top;
  private final double outsideOneModFour;
  private final FactorSieve sieve;
  private final Map<TwoAdicType, ArcSums> sharpSums = new EnumMap<>(TwoAdicType.class);

  /** h⁺R by pattern: a table for each 2-adic type of a squarefree A, then one for all other A. */
  private final double[] tables = new double[CORE_TABLE + Norms.PATTERNS];

  // By kind, that is by A mod 8 and the code: which table, and what its entries are multiplied by.
  private final int[] tableOf = new int[8 * CODES];
  private final double[] factorOf = new double[8 * CODES];
  private final double[] genusBoundOf = new double[8 * CODES];

  private long first;
  private int step = 1;
  private int count;

  /** Prepares for the A from {@code from} to {@code top} ≤ {@link #MAX_A}, in about √top steps. */
  public RegulatorBounds(long from, long top) {
    if (top > MAX_A) {
      throw new IllegalArgumentException("no bounds above 10^14: " + top);
    }
    this.top = top;
    outsideOneModFour = outsideOneModFour(top);
    sieve = new FactorSieve(from, top);
    for (TwoAdicType type : TwoAdicType.values()) {
      ArcSums sums = new ArcSums(top, type, Norms.PATTERN_PRIMES);
      for (int pattern = 0; pattern < Norms.PATTERNS; pattern++) {
        tables[type.ordinal() * Norms.PATTERNS + pattern] = sums.bound(pattern);
      }
    }
    double[] core = CoreBounds.upTo(top / 4);
    for (int pattern = 0; pattern < Norms.PATTERNS; pattern++) {
      tables[CORE_TABLE + pattern] = 2 * Math.sqrt((double) top) * core[pattern];
    }
    for (int kind = 0; kind < factorOf.length; kind++) {
      int residue = kind / CODES;
      int code = kind % CODES;
      int squares = code / FactorSieve.SQUARE_STEP;
      boolean special = code == FactorSieve.SPECIAL;
      boolean squarefree = squares == 0 && residue % 4 != 0;
      tableOf[kind] =
          squarefree || special ? TwoAdicType.of(residue).ordinal() * Norms.PATTERNS : CORE_TABLE;
      factorOf[kind] =
          special
              ? Double.POSITIVE_INFINITY
              : ROUND_UP * Math.pow(4.0 / 3, squares) / genera(residue, code);
      genusBoundOf[kind] = factorOf[kind] * tables[tableOf[kind] + Norms.PATTERNS - 1];
    }
  }

  /** Bounds R for all A = f²m of the stretch that are not 1 mod 4, with m squarefree. */
  public double outsideOneModFour() {
    return outsideOneModFour;
  }

  private static double outsideOneModFour(long top) {
    double root = Math.sqrt((double) top);
    // These A have R ≤ √A·L(m), or R ≤ 2√A·L(2) < 1.25√A if m = 2. For m ≡ 2, 3 mod 4,
    // L(m) ≤ ¼ ln 4m + ½ ln 2 (Ramaré 2001).
    double ramified = root * Math.max(1.25, Math.log((double) top) / 4 + Math.log(2));
    // For m ≡ 1 mod 4, f is even: either f = 2 and R is that of m, or m ≤ top/16.
    double quadruple = 0;
    for (TwoAdicType type : List.of(TwoAdicType.SPLIT, TwoAdicType.INERT)) {
      quadruple =
          Math.max(
              quadruple,
              new ArcSums(top / 4 + 1, type, Norms.PATTERN_PRIMES).bound(Norms.PATTERNS - 1));
    }
    double deeper = root * CoreBounds.upTo(top / 16)[Norms.PATTERNS - 1];
    return ROUND_UP * Math.max(ramified, Math.max(quadruple, deeper));
  }

  /** A divisor of 2^(μ−1). With no sieving prime in it, the odd part of A is a prime. */
  private static int genera(int residue, int code) {
    int sieved = code % FactorSieve.SQUARE_STEP;
    int oddPrimes = code == FactorSieve.SPECIAL || sieved == 0 ? 1 : Math.max(2, sieved);
    return 1 << (oddPrimes - 1 + (residue % 4 == 1 ? 0 : residue == 0 ? 2 : 1));
  }

  /**
   * Sieves the block A = first + step·i, for i below count ≤ {@link #MAX_BLOCK} and step 1 or 4.
   */
  public void sieve(long firstA, int stepOfA, int length) {
    first = firstA;
    step = stepOfA;
    count = length;
    sieve.sieve(first, step, count);
  }

  /**
   * Lists the entries of the block whose {@link #patternBound} is above a limit, squares included.
   *
   * @return how many those are, and how many of the rest the {@link #genusBound} excludes
   */
  public Survivors select(double limit, int[] entries) {
    int pastGenus = 0;
    for (int i = 0; i < count; i++) {
      entries[pastGenus] = i;
      pastGenus += notBelow(genusBound(i), limit);
    }
    int survivors = 0;
    for (int n = 0; n < pastGenus; n++) {
      int i = entries[n];
      entries[survivors] = i;
      survivors += notBelow(patternBound(i), limit);
    }
    return new Survivors(survivors, count - pastGenus);
  }

  /** 1 or 0, by the sign bit, since a branch here could not be predicted. */
  private static int notBelow(double bound, double limit) {
    return 1 - (int) (Double.doubleToRawLongBits(bound - limit) >>> 63);
  }

  /** The counts from {@link #select}. */
  public record Survivors(int count, int excludedByGenus) {}

  public long a(int i) {
    return first + (long) step * i;
  }

  /** The bound that knows of no inert prime. */
  double genusBound(int i) {
    return genusBoundOf[kind(i)];
  }

  /** The bound from the inert primes up to 41. */
  public double patternBound(int i) {
    int kind = kind(i);
    return factorOf[kind] * tables[tableOf[kind] + sieve.patterns[i]];
  }

  /**
   * The bound from the inert primes below 4096, or from as many as are of use against the limit.
   */
  public double sharpBound(int i, double limit) {
    int kind = kind(i);
    if (tableOf[kind] == CORE_TABLE || sieve.codes[i] == FactorSieve.SPECIAL) {
      return patternBound(i);
    }
    ArcSums sums =
        sharpSums.computeIfAbsent(
            TwoAdicType.of(a(i)), type -> new ArcSums(top, type, sharpPrimes()));
    return factorOf[kind] * sums.bound(a(i), sieve.patterns[i], limit / factorOf[kind]);
  }

  /** Few primes for small A, where a size costs less than a long table would save. */
  private int sharpPrimes() {
    return (int) Math.min(Characters.COUNT, Norms.PATTERN_PRIMES + Roots.floorSqrt(top) / 256);
  }

  /** Tells whether entry i is a prime 4n + 1 beyond the sieving primes. */
  public boolean isPrime4n1(int i) {
    return sieve.codes[i] == 0 && (a(i) & 3) == 1;
  }

  /** A power of 2 that divides the narrow class number of entry i, if that is not special. */
  public int genera(int i) {
    return genera((int) a(i) & 7, sieve.codes[i]);
  }

  private int kind(int i) {
    return ((int) first + step * i & 7) * CODES + sieve.codes[i];
  }
}
