package pell.internal.scan.piece;

import java.io.Serializable;

/**
 * What became of each A of a range. The counts add up to its length.
 *
 * @param solved A whose size was computed
 * @param excludedByGenus A ruled out by genus theory and the bound that holds for all characters
 * @param excludedBySmallPrimes A ruled out by the sharper bound that their inert primes give
 * @param excludedByWitness A ruled out by a small unit that was found
 * @param skippedByHeuristic A passed over without proof
 */
public record Tally(
    long squares,
    long solved,
    long excludedByGenus,
    long excludedBySmallPrimes,
    long excludedByWitness,
    long skippedByHeuristic)
    implements Serializable {
  public static final Tally NONE = new Tally(0, 0, 0, 0, 0, 0);

  public Tally plus(Tally other) {
    return new Tally(
        squares + other.squares,
        solved + other.solved,
        excludedByGenus + other.excludedByGenus,
        excludedBySmallPrimes + other.excludedBySmallPrimes,
        excludedByWitness + other.excludedByWitness,
        skippedByHeuristic + other.skippedByHeuristic);
  }

  public long total() {
    return squares
        + solved
        + excludedByGenus
        + excludedBySmallPrimes
        + excludedByWitness
        + skippedByHeuristic;
  }
}
