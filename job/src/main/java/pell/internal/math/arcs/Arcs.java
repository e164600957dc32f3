package pell.internal.math.arcs;

/**
 * The weight W(r) = ∫ ψ(r/cosh t) dt of a semicircle of radius r in the arc formula of
 * docs/proofs.md, on a scale of {@link Bins}.
 */
public final class Arcs {
  /** Heights up to 1/16 add less than this to L(m), for any m ≤ 10^18. */
  public static final double TAIL = 0x1p-20;

  private Arcs() {}

  /**
   * ψ rises from 0 to 1, and its values at all the images of a point add up to 1. Each series is
   * used where its terms beyond k = 5 are below 10^−40 of the sum.
   */
  public static double psi(double y) {
    double sum = 0;
    for (int k = 1; k <= 5; k++) {
      double u = Math.PI * k * k;
      sum += y < 1 ? 2 * (2 * u / y - 1) * Math.exp(-u / y) : 4 * u * Math.exp(-u * y);
    }
    return y < 1 ? sum : 1 - y * Math.sqrt(y) * sum;
  }

  /** Returns an upper sum for W at each bin: on each step of height, ψ is taken at its top. */
  public static double[] weights(Bins scale, int bins) {
    double[] psi = new double[bins];
    double[] length = new double[bins]; // of the two arcs from d to d + 1 bins below the summit
    for (int i = 0; i < bins; i++) {
      psi[i] = i == 0 ? 0 : psi(scale.radius(i));
      length[i] =
          2 * (arcosh(scale.radius(scale.one() + i + 1)) - arcosh(scale.radius(scale.one() + i)));
    }
    return convolve(psi, length);
  }

  private static double arcosh(double z) {
    return Math.log(z + Math.sqrt((z - 1) * (z + 1)));
  }

  /** The product of two power series, as far as they are given. */
  static double[] convolve(double[] one, double[] two) {
    double[] product = new double[one.length];
    double[] shifted = new double[one.length];
    for (int j = 0; j < product.length; j++) {
      if (one[j] != 0) {
        System.arraycopy(two, 0, shifted, j, product.length - j);
        addMultiple(one[j], shifted, product, j);
      }
    }
    return product;
  }

  /** The loop has one index for both arrays, so that the JIT makes vectors of it. */
  private static void addMultiple(double factor, double[] terms, double[] sums, int from) {
    for (int i = from; i < sums.length; i++) {
      sums[i] += factor * terms[i];
    }
  }
}
