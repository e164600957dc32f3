package pell.internal.scan.proven;

import org.jspecify.annotations.Nullable;
import pell.internal.math.euler.EulerProduct;
import pell.internal.math.infrastructure.BabySteps;
import pell.internal.math.infrastructure.Generator;
import pell.internal.math.infrastructure.Ideal;
import pell.internal.math.infrastructure.Infrastructure;

/** Jumps to the guess by squaring ideals, and takes giant steps to both sides of it. */
final class ScalarWitness implements Witness {
  private final BabySteps table = new BabySteps();

  @Override
  public void regulatorBounds(long[] as, double[] guesses, int count, double[] bounds) {
    for (int i = 0; i < count; i++) {
      bounds[i] = boundBy(unitNear(new Infrastructure(as[i]), guesses[i]));
    }
  }

  static double boundBy(@Nullable Generator unit) {
    return unit == null ? Double.POSITIVE_INFINITY : unit.withPositiveNorm().distance() + SLACK;
  }

  private @Nullable Generator unitNear(Infrastructure ring, double guess) {
    double deviation = EulerProduct.SPREAD * guess;
    table.start(ring);
    Generator unit = table.extend((int) (4 * Math.sqrt(deviation)) + 1);
    if (unit != null) {
      return unit;
    }
    Ideal forward = table.stride();
    Ideal backward = ring.conjugate(forward);
    Ideal above = jump(ring, guess / Math.log(2));
    Ideal below = above;
    unit = table.unitAt(above);
    double steps = DEVIATIONS * deviation / (forward.theta().exponent() * Math.log(2));
    for (int i = 0; unit == null && i < steps; i++) {
      above = ring.multiply(above, forward);
      unit = table.unitAt(above);
      if (unit == null) {
        below = ring.multiply(below, backward);
        unit = table.unitAt(below);
      }
    }
    return unit;
  }

  /** Returns an ideal with Q ≤ k and log₂ θ near the target, by repeated squaring. */
  private Ideal jump(Infrastructure ring, double bits) {
    if (bits <= table.reach()) {
      return table.lastBelow((long) bits + 1);
    }
    Ideal half = jump(ring, (bits + ring.shortfall()) / 2);
    Ideal at = ring.multiply(half, half);
    while (at.theta().exponent() < bits * 0.995 - 1 || at.q() > ring.k) {
      at = ring.next(at);
    }
    return at;
  }
}
