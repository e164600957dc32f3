package pell.internal.scan.heuristic;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import pell.internal.math.arith.Characters;
import pell.internal.math.euler.EulerProduct;

/**
 * A heuristic model of a prime A: each symbol (A/p) is an independent coin flip.
 *
 * <p>A record needs ln L above a threshold, that is, a total loss under a budget. The model gives
 * the chance of that, and for each stage of the sieve the largest loss so far that is worth
 * following up. The distributions are convolved exactly, with a normal tail past the last prime.
 */
final class MissModel {
  /** A stage is named by the number of primes that it has seen. The wheel is any one up to this. */
  static final int MAX_WHEEL = 12;

  static final int[] LATER_STAGES = {33, 42, 56, 80, 128, 224, 384, Characters.COUNT};

  /** The tail may give back this much loss: 10 standard deviations. */
  private static final int MARGIN = (int) (10 * EulerProduct.SPREAD / EulerProduct.LOSS_UNIT);

  /** Budgets run up to L = 1. */
  private static final int MAX_BUDGET = (int) (EulerProduct.MAX_LN / EulerProduct.LOSS_UNIT);

  private static final int BINS = MAX_BUDGET + MARGIN + 1;

  /** By stage, at x: the chance that the loss so far is x. */
  private static final Map<Integer, double[]> SO_FAR = new TreeMap<>();

  /** By stage, at y + MARGIN: the chance that the loss still to come is at most y. */
  private static final Map<Integer, double[]> TO_COME = new TreeMap<>();

  static {
    double[] soFar = new double[BINS];
    soFar[0] = 1;
    double[] toCome = new double[BINS];
    double deviation = EulerProduct.SPREAD / EulerProduct.LOSS_UNIT;
    for (int y = 1; y < BINS; y++) {
      double z = (y - MARGIN) / deviation;
      toCome[y] = toCome[y - 1] + Math.exp(-z * z / 2) / (deviation * Math.sqrt(2 * Math.PI));
    }
    for (int seen = 0; seen <= Characters.COUNT; seen++) {
      int unseen = Characters.COUNT - seen;
      if (isStage(seen)) {
        SO_FAR.put(seen, soFar.clone());
      }
      if (isStage(unseen)) {
        TO_COME.put(unseen, toCome.clone());
      }
      if (unseen > 0) {
        flipCoin(soFar, EulerProduct.loss(seen));
        flipCoin(toCome, EulerProduct.loss(unseen - 1));
      }
    }
  }

  /**
   * A stage passes losses up to {@code loss}, and so misses a share {@code missed} of all primes.
   */
  record Cut(int loss, double missed) {}

  private final int budget;

  /** Models the event L &gt; threshold. */
  MissModel(double threshold) {
    double loss = (EulerProduct.MAX_LN - Math.log(threshold)) / EulerProduct.LOSS_UNIT;
    budget = (int) Math.max(0, Math.min(MAX_BUDGET, Math.ceil(loss)));
  }

  private static boolean isStage(int seen) {
    return seen <= MAX_WHEEL || IntStream.of(LATER_STAGES).anyMatch(stage -> stage == seen);
  }

  private static void flipCoin(double[] distribution, int loss) {
    for (int x = BINS - 1; x >= 0; x--) {
      distribution[x] = (distribution[x] + (x >= loss ? distribution[x - loss] : 0)) / 2;
    }
  }

  private static double[] at(Map<Integer, double[]> byStage, int stage) {
    return Objects.requireNonNull(byStage.get(stage));
  }

  /** The share of primes whose L is above the threshold. */
  double chance() {
    return at(TO_COME, 0)[budget + MARGIN];
  }

  /**
   * Returns the tightest cut that misses at most a given part of the primes above the threshold.
   */
  Cut cut(int stage, double tolerance) {
    double[] soFar = at(SO_FAR, stage);
    double[] toCome = at(TO_COME, stage);
    double allowed = tolerance * chance();
    double missed = 0;
    int loss = budget + MARGIN;
    for (; loss > 0; loss--) {
      double more = soFar[loss] * toCome[budget + MARGIN - loss];
      if (missed + more > allowed) {
        break;
      }
      missed += more;
    }
    return new Cut(loss, missed);
  }
}
