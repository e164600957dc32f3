package pell.internal.math.infrastructure;

import pell.internal.math.arith.Characters;

/**
 * Where to look for a unit. By Dirichlet's formula and genus theory, a multiple of the regulator
 * lies at 2√A·L/max(2, g), for g genera, and at a third of that in a halved {@link Order}. None of
 * this decides anything.
 */
public final class Guess {
  /** Larger primes seldom divide A. */
  private static final int TRIED_PRIMES = 16;

  private Guess() {}

  /** Returns the distance of that multiple in Z[√A] if L is 1, as far as small primes tell. */
  public static double scale(long a) {
    int generaBits = a % 4 == 1 ? 0 : a % 8 == 0 ? 2 : 1; // and one prime of A is taken to be large
    for (int i = 0; i < TRIED_PRIMES; i++) {
      generaBits += Characters.divides(i, a) ? 1 : 0;
    }
    return 2 * Math.sqrt((double) a) / (1 << Math.max(1, generaBits));
  }
}
