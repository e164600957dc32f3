package pell.internal.math.arcs;

/**
 * A logarithmic scale of radii, on which bin i stands for r = 2^(i/perOctave)/16. Every rounding to
 * a bin raises a bound, so a finer scale gives lower bounds, for more work.
 */
public record Bins(int perOctave) {
  public static final Bins COARSE = new Bins(96);
  public static final Bins FINE = new Bins(256);

  /** Far above the rounding of a logarithm here, and far below a bin. */
  private static final double MARGIN = 1e-9;

  /** The bin of r = 1. What ψ adds below bin 0 is in {@link Arcs#TAIL}. */
  public int one() {
    return 4 * perOctave;
  }

  /** Dividing r by n takes it down by at least so many bins. */
  public int down(double n) {
    return (int) Math.floor(perOctave * Math.log(n) / Math.log(2) - MARGIN);
  }

  /** Returns a bin whose r is at least √m. */
  public int aboveRoot(double m) {
    return one() + (int) Math.ceil(perOctave * Math.log(m) / Math.log(4) + MARGIN);
  }

  public double radius(int bin) {
    return Math.pow(2, (bin - one()) / (double) perOctave);
  }
}
