package pell.internal.math.size;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * The unit ε = y + x√A as a short chain of squarings: its compact representation.
 *
 * <p>The chain follows about log₂ ln ε principal ideals [Q, P + √A] = (θ) of Z[√A], each near the
 * square of the one before. The ideals and the links are exact; a rough size only steers.
 */
public final class CompactUnit {
  /** ln ε is within 0.08 of ln(2x√A), and the next ideal lies 0.88 or more beyond ε. */
  private static final double OVERSHOOT = 0.3;

  /**
   * From θ = 1, each link replaces θ by θ²·(c + d√A)/norm² &gt; 0, where norm is that of the old θ.
   */
  public record Link(BigInteger c, BigInteger d, long norm) {}

  /** An ideal whose generator is the square of the last link's, times (c + d√A)/e. */
  private record Place(
      BigInteger q, BigInteger p, BigInteger c, BigInteger d, BigInteger e, double distance) {}

  private final BigInteger a;
  private final BigInteger k;
  private final double root;
  private final List<Link> links = new ArrayList<>();
  private long norm = 1;

  private CompactUnit(long a) {
    this.a = BigInteger.valueOf(a);
    k = this.a.sqrt();
    root = Math.sqrt((double) a);
  }

  /** Returns the links. Fails if there is no unit of norm 1 where the size says. */
  public static List<Link> of(long a, double log10X) {
    CompactUnit chain = new CompactUnit(a);
    double regulator = log10X * Math.log(10) + Math.log(2 * chain.root);
    if (chain.linkUpTo(regulator + OVERSHOOT).distance < regulator - OVERSHOOT || chain.norm != 1) {
      throw new IllegalStateException("A = " + a + " has no solution of size " + log10X);
    }
    return chain.links;
  }

  /** Adds links up to the last ideal of the principal cycle with ln θ at most the distance. */
  private Place linkUpTo(double distance) {
    // Reducing a square multiplies θ by less than e², which the 2 leaves room for.
    Place at =
        distance < 64
            ? new Place(ONE, k, ONE, ZERO, ONE, 0)
            : reducedSquare(linkUpTo(distance / 2 - 2));
    for (Place next = neighbour(at, k); next.distance <= distance; next = neighbour(at, k)) {
      at = next;
    }
    // The new θ times the square of the old one's conjugate is in Z[√A], so e divides out.
    BigInteger square = BigInteger.valueOf(norm).pow(2);
    links.add(
        new Link(at.c.multiply(square).divide(at.e), at.d.multiply(square).divide(at.e), norm));
    norm = at.c.pow(2).subtract(a.multiply(at.d.pow(2))).signum() * at.q.longValueExact();
    return at;
  }

  /** [Q, P + √A]² = g·[v², P + vr + √A], where g = gcd(Q, 2P), v = Q/g, (2P/g)·r ≡ (A − P²)/Q. */
  private Place reducedSquare(Place i) {
    BigInteger g = i.q.gcd(i.p.shiftLeft(1));
    BigInteger v = i.q.divide(g);
    BigInteger r =
        i.p
            .shiftLeft(1)
            .divide(g)
            .modInverse(v)
            .multiply(a.subtract(i.p.pow(2)).divide(i.q))
            .mod(v);
    Place square =
        new Place(
            v.pow(2),
            i.p.add(v.multiply(r)),
            ONE,
            ZERO,
            g,
            2 * i.distance - Math.log(g.doubleValue()));
    while (square.q.compareTo(k) > 0) {
      square = neighbour(square, square.q.shiftRight(1));
    }
    return square;
  }

  /** Multiplies by |P′ + √A|/Q, where P′ is the largest number up to top with P′ ≡ −P mod Q. */
  private Place neighbour(Place i, BigInteger top) {
    BigInteger p = top.subtract(top.add(i.p).mod(i.q));
    BigInteger rest = a.subtract(p.pow(2));
    double size =
        p.signum() >= 0
            ? p.doubleValue() + root
            : Math.abs(rest.doubleValue()) / (root - p.doubleValue());
    boolean negative = p.signum() < 0 && rest.signum() < 0;
    return new Place(
        rest.abs().divide(i.q),
        p,
        i.c.multiply(p).add(i.d.multiply(a)),
        i.c.add(i.d.multiply(p)),
        i.e.multiply(negative ? i.q.negate() : i.q),
        i.distance + Math.log(size / i.q.doubleValue()));
  }
}
