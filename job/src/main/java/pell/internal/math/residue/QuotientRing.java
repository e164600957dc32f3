package pell.internal.math.residue;

import pell.internal.math.arith.Modulus;

/** The order Z[ω] of discriminant D, modulo M. ω is (1 + √D)/2 if D is odd, and √D/2 if even. */
final class QuotientRing {
  /** u + vω. */
  record Element(long u, long v) {
    Element negate() {
      return new Element(-u, -v);
    }
  }

  final Modulus modulus;

  // ω² = trace·ω + rest.
  private final long trace;
  private final long rest;

  QuotientRing(long discriminant, long m) {
    modulus = new Modulus(m);
    trace = discriminant & 1;
    rest = modulus.of(discriminant >> 2);
  }

  /** Returns sα + tβ, for |s|, |t| ≤ 2^47. */
  Element combine(long s, Element alpha, long t, Element beta) {
    return new Element(
        modulus.combine(alpha.u, s, beta.u, t), modulus.combine(alpha.v, s, beta.v, t));
  }

  Element times(Element alpha, Element beta) {
    long vv = modulus.dot(alpha.v, beta.v, 0, 0);
    long cross = modulus.dot(alpha.u, beta.v, alpha.v, beta.u);
    return new Element(
        modulus.dot(alpha.u, beta.u, vv, rest), modulus.combine(cross, 1, vv, trace));
  }
}
