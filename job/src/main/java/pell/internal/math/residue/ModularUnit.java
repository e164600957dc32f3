package pell.internal.math.residue;

import java.util.Optional;
import pell.internal.math.residue.QuotientRing.Element;

/**
 * A unit u + vω modulo M ≤ 10^18, reached from its logarithm by about log₂ of that many squarings.
 * The logarithm only steers: the forms are exact, and must end on a unit.
 */
final class ModularUnit {
  private static final double LN_2 = Math.log(2);

  /** The minimum after a unit is at least (1 + √5)/2 times as large. */
  private static final double TOLERANCE = 1.2;

  private final QuotientRing ring;
  private final Element unit;

  private ModularUnit(QuotientRing ring, Element unit) {
    this.ring = ring;
    this.unit = unit;
  }

  /** As {@link #at}, for a unit that is known to be there. */
  static ModularUnit require(long discriminant, double distance, long modulus) {
    return at(discriminant, distance, modulus)
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "the order of discriminant " + discriminant + " has no unit at " + distance));
  }

  /**
   * Returns the unit of Z[ω] with this logarithm, if there is one. ω is (1 + √D)/2 for an odd
   * discriminant D, and √D/2 for an even one.
   */
  static Optional<ModularUnit> at(long discriminant, double distance, long modulus) {
    QuotientRing ring = new QuotientRing(discriminant, modulus);
    PrincipalForm form = new PrincipalForm(discriminant, ring);
    long bits = (long) (distance / LN_2);
    double mantissa = Math.exp(distance - bits * LN_2);
    // A squaring loses about a quarter of the bits of D.
    int shortfall = (Long.SIZE - Long.numberOfLeadingZeros(discriminant)) / 4;
    int squarings = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(bits) - 5);
    for (; squarings > 0; squarings--) {
      form.walkTo(1, ((bits - shortfall) >> squarings) + shortfall);
      form.square();
    }
    form.walkTo(mantissa * TOLERANCE, bits);
    return form.isUnit() && form.size() > mantissa / TOLERANCE
        ? Optional.of(new ModularUnit(ring, form.generator()))
        : Optional.empty();
  }

  ModularUnit power(int k) {
    Element power = unit;
    for (int i = 1; i < k; i++) {
      power = ring.times(power, unit);
    }
    return new ModularUnit(ring, power);
  }

  long u() {
    return ring.modulus.least(unit.u());
  }

  long v() {
    return ring.modulus.least(unit.v());
  }
}
