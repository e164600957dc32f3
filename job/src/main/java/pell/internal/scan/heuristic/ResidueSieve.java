package pell.internal.scan.heuristic;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import pell.internal.math.arith.Characters;
import pell.internal.math.arith.Primes;
import pell.internal.math.euler.EulerProduct;

/**
 * A heuristic: lists the primes A ≡ 1 mod 4 whose L is likely to be above a threshold.
 *
 * <p>Such A are squares modulo nearly all small primes. A wheel enumerates the residue classes that
 * lose little at the first primes, {@link LossTables} filter each class by the next ones, and the
 * Euler product of what is left is lengthened in stages. {@link MissModel} sets every cut.
 */
public final class ResidueSieve {
  /** A wheel may grow while its progressions keep this many terms, to repay their set-up. */
  private static final int MIN_TERMS = 256;

  /** By the number of primes in the wheel. Threads share them. */
  private static final Map<Integer, LossTables> TABLES = new ConcurrentHashMap<>();

  private final long[] scratch = LossTables.scratch();
  private final long from;
  private final long to;
  private final int wheel;
  private final long[] moduli = new long[MissModel.MAX_WHEEL + 1];
  private final int[] inverses = new int[MissModel.MAX_WHEEL];
  private final MissModel.Cut wheelCut;
  private final MissModel.Cut[] cuts;
  private final LossTables tables;
  private final LongStream.Builder candidates = LongStream.builder();
  private final LongConsumer follow = this::follow;
  private int wheelLoss;

  /**
   * The primes that passed, ascending.
   *
   * @param missed the model's expected number of primes above the threshold that did not pass
   */
  public record Catch(List<Long> candidates, double missed) {}

  private ResidueSieve(long from, long to, MissModel model, double tolerance) {
    this.from = from;
    this.to = to;
    moduli[0] = 4;
    int primes = 0;
    while (primes < MissModel.MAX_WHEEL
        && moduli[primes] * Characters.prime(primes) <= (to - from) / MIN_TERMS) {
      int p = Characters.prime(primes);
      inverses[primes] =
          BigInteger.valueOf(moduli[primes]).modInverse(BigInteger.valueOf(p)).intValue();
      moduli[primes + 1] = moduli[primes] * p; // at most 6.1·10^14
      primes++;
    }
    wheel = primes;
    wheelCut = model.cut(wheel, tolerance);
    cuts =
        IntStream.of(MissModel.LATER_STAGES)
            .mapToObj(stage -> model.cut(stage, tolerance))
            .toArray(MissModel.Cut[]::new);
    tables =
        TABLES.computeIfAbsent(wheel, w -> new LossTables(moduli[w], w, MissModel.LATER_STAGES[0]));
  }

  /**
   * Sieves the A from {@code from} to {@code to}, which must lie above the primes of the tables.
   *
   * @param tolerance the part of the primes above the threshold that each stage may miss
   */
  public static Catch sieve(long from, long to, double threshold, double tolerance) {
    ResidueSieve sieve = new ResidueSieve(from, to, new MissModel(threshold), tolerance);
    sieve.turn(0, 1, 0);
    double missed =
        sieve.wheelCut.missed()
            + Arrays.stream(sieve.cuts).mapToDouble(MissModel.Cut::missed).sum();
    return new Catch(
        sieve.candidates.build().sorted().boxed().toList(), missed * (to - from + 1) * density(to));
  }

  /** The model's mean distance between primes near A whose L is above the threshold. */
  public static double spacing(long a, double threshold) {
    return 1 / (density(a) * new MissModel(threshold).chance());
  }

  private static double density(long a) {
    return 1 / (2 * Math.log((double) a));
  }

  /** Extends the class c modulo the first primes by each affordable residue of the next. */
  private void turn(int depth, long c, int loss) {
    long modulus = moduli[depth];
    if (depth == wheel) {
      long first = from + Math.floorMod(c - from, modulus);
      wheelLoss = loss;
      tables.scan(
          first, Math.floorDiv(to - first, modulus) + 1, cuts[0].loss() - loss, scratch, follow);
      return;
    }
    int p = Characters.prime(depth);
    int start = (int) (c % p);
    for (int r = 1; r < p; r++) {
      int next = loss + Characters.inert(r, depth) * EulerProduct.loss(depth);
      if (next <= Math.min(wheelCut.loss(), cuts[0].loss())) {
        turn(depth + 1, c + modulus * ((r - start + p) * inverses[depth] % p), next);
      }
    }
  }

  private void follow(long a) {
    int loss = wheelLoss;
    int seen = wheel;
    for (int stage = 0; stage < cuts.length; stage++) {
      loss += EulerProduct.loss(a, seen, MissModel.LATER_STAGES[stage]);
      if (loss > cuts[stage].loss()) {
        return;
      }
      seen = MissModel.LATER_STAGES[stage];
    }
    if (Primes.isPrime(a)) {
      candidates.add(a);
    }
  }
}
