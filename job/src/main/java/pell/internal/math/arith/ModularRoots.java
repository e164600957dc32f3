package pell.internal.math.arith;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** All z with z² ≡ A modulo a factored number. */
public final class ModularRoots {
  /** There can be about √N roots when A and N share a large square. */
  public static final int MAX_ROOTS = 200_000;

  /** The roots base + t·spacing, for t below copies. */
  private record Local(
      BigInteger modulus, List<BigInteger> bases, BigInteger spacing, BigInteger copies) {}

  private ModularRoots() {}

  /** Returns the roots, each once. Throws BadInputException if there are more than {@code most}. */
  public static List<BigInteger> of(BigInteger a, Map<BigInteger, Integer> exponents, int most) {
    List<Local> locals =
        exponents.entrySet().stream()
            .filter(e -> e.getValue() > 0)
            .map(e -> local(a, e.getKey(), e.getValue()))
            .toList();
    BigInteger count =
        locals.stream()
            .map(l -> l.copies.multiply(BigInteger.valueOf(l.bases.size())))
            .reduce(ONE, BigInteger::multiply);
    if (count.signum() == 0) {
      return List.of();
    }
    if (count.compareTo(BigInteger.valueOf(most)) > 0) {
      throw new BadInputException(
          "gave up: A has more than "
              + Numerals.grouped(MAX_ROOTS)
              + " square roots modulo N and its divisors, and each may be a class of solutions");
    }
    List<BigInteger> roots = List.of(ZERO);
    BigInteger modulus = ONE;
    for (Local local : locals) { // the Chinese remainder theorem
      BigInteger inverse = modulus.modInverse(local.modulus);
      List<BigInteger> joined = new ArrayList<>();
      for (BigInteger base : local.bases) {
        for (int t = 0; t < local.copies.intValueExact(); t++) {
          BigInteger z = base.add(local.spacing.multiply(BigInteger.valueOf(t)));
          for (BigInteger old : roots) {
            joined.add(
                old.add(modulus.multiply(z.subtract(old).multiply(inverse).mod(local.modulus))));
          }
        }
      }
      roots = joined;
      modulus = modulus.multiply(local.modulus);
    }
    return roots;
  }

  private static Local local(BigInteger a, BigInteger p, int e) {
    BigInteger modulus = p.pow(e);
    BigInteger unit = a.mod(modulus);
    if (unit.signum() == 0) {
      return new Local(modulus, List.of(ZERO), p.pow((e + 1) / 2), p.pow(e / 2));
    }
    int v = 0;
    for (; unit.mod(p).signum() == 0; v++) {
      unit = unit.divide(p);
    }
    // z = p^(v/2)·z′ with z′² ≡ A/p^v mod p^(e−v), which leaves v/2 digits of z′ free.
    BigInteger half = p.pow(v / 2);
    List<BigInteger> bases =
        v % 2 == 1 ? List.of() : ofUnit(unit, p, e - v).stream().map(half::multiply).toList();
    return new Local(modulus, bases, modulus.divide(half), half);
  }

  private static List<BigInteger> ofUnit(BigInteger a, BigInteger p, int e) {
    BigInteger modulus = p.pow(e);
    if (p.equals(TWO)) { // each root lifts from one with a bit less
      return e == 1
          ? List.of(ONE)
          : ofUnit(a, p, e - 1).stream()
              .flatMap(z -> Stream.of(z, z.setBit(e - 1)))
              .filter(z -> z.pow(2).subtract(a).mod(modulus).signum() == 0)
              .toList();
    }
    if (!isResidue(a, p)) {
      return List.of();
    }
    BigInteger z = tonelliShanks(a.mod(p), p);
    while (z.pow(2).subtract(a).mod(modulus).signum() != 0) { // Hensel's lifting
      z =
          z.subtract(z.pow(2).subtract(a).multiply(z.shiftLeft(1).modInverse(modulus)))
              .mod(modulus);
    }
    return List.of(z, modulus.subtract(z));
  }

  private static boolean isResidue(BigInteger a, BigInteger p) {
    return a.modPow(p.shiftRight(1), p).equals(ONE);
  }

  /** Keeps root² ≡ A·error, and halves the order of the error at least once a round. */
  private static BigInteger tonelliShanks(BigInteger a, BigInteger p) {
    int twos = p.subtract(ONE).getLowestSetBit();
    BigInteger odd = p.shiftRight(twos);
    BigInteger nonResidue =
        Stream.iterate(TWO, ONE::add).filter(n -> !isResidue(n, p)).findFirst().orElseThrow();
    BigInteger generator = nonResidue.modPow(odd, p);
    BigInteger root = a.modPow(odd.add(ONE).shiftRight(1), p);
    BigInteger error = a.modPow(odd, p);
    for (int bit = twos - 2; bit >= 0; bit--) {
      BigInteger square = generator.pow(2).mod(p);
      if (!error.modPow(ONE.shiftLeft(bit), p).equals(ONE)) {
        root = root.multiply(generator).mod(p);
        error = error.multiply(square).mod(p);
      }
      generator = square;
    }
    return root;
  }
}
