package pell.internal.math.residue;

import java.util.Optional;
import pell.internal.math.size.ComparableSize;

/**
 * The fundamental unit ε of Z[ω] modulo A, where ω is (1 + √A)/2 if A ≡ 1 mod 4 and √A otherwise.
 * For a squarefree A that is the unit of the field.
 */
public final class FieldUnit {
  private final long a;
  private final int power;
  private final ModularUnit residue;

  private FieldUnit(long a, int power, ModularUnit residue) {
    this.a = a;
    this.power = power;
    this.residue = residue;
  }

  /** The power is 3 or 6 only if A ≡ 5 mod 8: else all units of Z[ω] are 1 modulo 2. */
  public static boolean mayBeHalfIntegral(long a) {
    return a % 8 == 5;
  }

  public static int power(boolean negativePell, boolean halfIntegral) {
    return (negativePell ? 2 : 1) * (halfIntegral ? 3 : 1);
  }

  /** Finds the power too, by looking for a unit a third of the way. */
  public static FieldUnit of(ComparableSize size) {
    long a = size.a();
    int cubed = power(size.negativePell(), true);
    Optional<ModularUnit> root =
        mayBeHalfIntegral(a) ? ModularUnit.at(a, size.regulator() / cubed, a) : Optional.empty();
    return root.isPresent() ? new FieldUnit(a, cubed, root.get()) : of(size, cubed / 3);
  }

  public static FieldUnit of(ComparableSize size, int power) {
    long a = size.a();
    return new FieldUnit(
        a, power, ModularUnit.require(a % 4 == 1 ? a : 4 * a, size.regulator() / power, a));
  }

  /** Returns the k with y + x√A = ε^k. */
  public int power() {
    return power;
  }

  /** Returns v mod A, where ε = u + vω. */
  public long v() {
    return residue.v();
  }

  /** Returns x mod A. */
  public long x() {
    long v = residue.power(power).v();
    return a % 4 == 1 ? (v + (v & 1) * a) / 2 : v;
  }
}
