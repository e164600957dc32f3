package pell.internal.math.residue;

import pell.internal.math.arith.Bezout;
import pell.internal.math.arith.Roots;
import pell.internal.math.residue.QuotientRing.Element;

/**
 * A form aX² + bXY + cY² = N(Xθ + Yφ) of the principal cycle, for D ≤ 4·10^18, with its basis θ, φ
 * of the order known modulo M. Always φ/θ = (b + √D)/2a.
 *
 * <p>Each new basis is an integer combination of the old one, or of its products. Nothing is ever
 * divided modulo M, so a norm may share any factor with M.
 */
final class PrincipalForm {
  private final long discriminant;
  private final long k;
  private final double root;
  private final long bound;
  private final QuotientRing ring;

  private long a = 1;
  private long b;
  private long c;
  private Element theta;
  private Element phi;

  /** θ/2^exponent, with its sign. */
  private double size = 1;

  private long exponent;

  PrincipalForm(long discriminant, QuotientRing ring) {
    this.discriminant = discriminant;
    this.ring = ring;
    k = Roots.floorSqrt(discriminant);
    root = Math.sqrt((double) discriminant);
    bound = Roots.floorSqrt(k / 2);
    b = discriminant & 1;
    c = -(discriminant >> 2);
    theta = new Element(1, 0);
    phi = new Element(0, 1);
  }

  boolean isUnit() {
    return Math.abs(a) == 1;
  }

  /** |θ| over the power of two that was last aimed at. */
  double size() {
    return Math.abs(size);
  }

  /** |θ| modulo M. */
  Element generator() {
    return size < 0 ? theta.negate() : theta;
  }

  /** Moves to the last reduced form with |θ| ≤ mantissa·2^bits, which must be near. */
  void walkTo(double mantissa, long bits) {
    size = Math.scalb(size, (int) (exponent - bits));
    exponent = bits;
    while (2 * Math.abs(a) > k) { // below √D/2, θ is a minimum of the lattice
      step(Math.abs(a) - Math.floorMod(Math.abs(a) - b, 2 * Math.abs(a)));
    }
    while (size() <= mantissa) {
      step(k - Math.floorMod(k - b, 2 * Math.abs(a)));
    }
    while (size() > mantissa) { // at least one step in all, so b and c are reduced too
      step(Math.floorMod(k + b, 2 * Math.abs(a)) - k);
    }
  }

  /** Replaces θ, φ by φ + sθ, −θ, where b + 2as = middle. |middle| ≤ 3·10^9, so its square fits. */
  private void step(long middle) {
    long s = (middle - b) / (2 * a);
    long norm = (middle * middle - discriminant) / (4 * a);
    size *= middle >= 0 ? (middle + root) / (2.0 * a) : 2.0 * norm / (middle - root);
    Element next = ring.combine(s, theta, 1, phi);
    phi = theta.negate();
    theta = next;
    c = a;
    a = norm;
    b = -middle;
  }

  /**
   * Squares a reduced form, as in Shanks's NUDUPL, to one with |a| ≤ 1.5√D.
   *
   * <p>With ψ = φ/θ, g = gcd(a, b) and v = |a|/g, the lattice of 1, ψ and ψ² has the basis v/|a|
   * and (r + gψ)/|a|, where r ≡ −xc mod v and xb ≡ g mod a. Euclid's algorithm on v and r, stopped
   * at about (D/4)^¼, gives two short vectors (R + Cgψ)/|a|. Times θ² they are the new basis.
   */
  void square() {
    long sign = Long.signum(a); // ψ is a root of the form and of its negative alike
    long first = sign * a;
    long middle = sign * b;
    long last = sign * c;
    Bezout bezout = Bezout.of((int) Math.abs(middle), (int) first);
    long g = bezout.gcd();
    long x = Long.signum(middle) * (long) bezout.x();
    long v = first / g;
    long r = Math.floorMod(-x * last, v); // |xc| < D

    Element thetaTheta = ring.times(theta, theta);
    Element thetaPhi = ring.times(theta, phi);
    Element phiPhi = ring.times(phi, phi);
    Element one = thetaTheta;
    if (g > 1) { // 1/g = m − t(b/g)ψ + tvψ², where gm − tc = 1
      long t = -Long.signum(last) * (long) Bezout.of((int) Math.abs(last), (int) g).x();
      one =
          ring.combine(
              (1 + t * last) / g, thetaTheta, t, ring.combine(-middle / g, thetaPhi, v, phiPhi));
    }
    Element two =
        ring.combine(
            1,
            ring.combine((g - x * middle) / first, thetaPhi, x, phiPhi),
            (r + x * last) / v,
            one);

    // A vector is (R, C), or K·one + C·two. The orientation changes with each step.
    long rest = v;
    long cNow = 0;
    long kNow = 1;
    long restBefore = r;
    long cBefore = 1;
    long kBefore = 0;
    long orientation = sign;
    while (rest > bound) {
      long quotient = (int) restBefore / (int) rest;
      long restNext = (int) restBefore % (int) rest;
      long cNext = cBefore - quotient * cNow;
      long kNext = kBefore - quotient * kNow;
      restBefore = rest;
      cBefore = cNow;
      kBefore = kNow;
      rest = restNext;
      cNow = cNext;
      kNow = kNext;
      orientation = -orientation;
    }
    theta = ring.combine(kNow, one, cNow, two);
    phi = ring.combine(orientation * kBefore, one, orientation * cBefore, two);

    // The norm of a vector is R² + CS. Each S is a whole quotient of a sum below 5·10^18.
    long sNow = (middle * rest + g * last * cNow) / v;
    long sBefore = (middle * restBefore + g * last * cBefore) / v;
    a = rest * rest + cNow * sNow;
    b = orientation * (2 * rest * restBefore + cNow * sBefore + cBefore * sNow);
    // The vector is (t + u√D)/2a², with the old a. Where its terms would cancel, use its norm.
    double t = 2.0 * first * rest + (double) (cNow * g * middle);
    double u = (double) (sign * cNow * g) * root;
    size *= size * (t * u >= 0 ? (t + u) / (2.0 * first * first) : 2.0 * a / (t - u));
    exponent *= 2;
  }
}
