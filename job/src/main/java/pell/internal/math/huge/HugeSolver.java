package pell.internal.math.huge;

import java.math.BigInteger;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Consumer;
import java.util.function.Supplier;
import pell.internal.math.infrastructure.Sizes;
import pell.internal.math.size.CompactUnit;

/**
 * The least solution for A ≤ 10^18 when it has very many digits. Giant steps find its size, and a
 * {@link CompactUnit} is multiplied out in decimal, with x and y on two cores.
 *
 * <p>A link takes two products, of half the length of its result, so the whole chain costs as much
 * as two of full length. The check by substitution takes two more.
 */
final class HugeSolver {
  /** Each squaring takes as long as all before it, so only the last few are worth reporting. */
  private static final int REPORTED = 3;

  private record Pair<T>(T x, T y) {}

  private HugeSolver() {}

  static Digits solve(long a, Consumer<String> stages) {
    List<CompactUnit.Link> links = CompactUnit.of(a, new Sizes().of(a).log10X());
    BigInteger bigA = BigInteger.valueOf(a);
    Pair<Decimal> theta = new Pair<>(Decimal.ZERO, Decimal.ONE);
    for (int i = 0; i < links.size(); i++) {
      if (i >= links.size() - REPORTED) {
        stages.accept("squaring " + (i + 1) + " of " + links.size());
      }
      theta = follow(theta.x, theta.y, links.get(i), bigA);
    }
    stages.accept("checking by substitution");
    check(theta.x, theta.y, bigA);
    stages.accept("writing the digits");
    Pair<String> text = both(theta.x::toString, theta.y::toString);
    return new Digits(text.x, text.y);
  }

  /** (y + x√A)² = (2y² − norm) + 2xy√A, which the link multiplies by (c + d√A)/norm². */
  private static Pair<Decimal> follow(Decimal x, Decimal y, CompactUnit.Link link, BigInteger a) {
    Pair<Decimal> products = both(() -> x.times(y), () -> y.times(y));
    return both(
        () -> combine(products, link.d(), link.c(), link.norm()),
        () -> combine(products, link.c(), link.d().multiply(a), link.norm()));
  }

  /** Returns ((2y² − norm)·s + 2xy·t)/norm², where |norm| &lt; 2√A &lt; 2^31. */
  private static Decimal combine(Pair<Decimal> products, BigInteger s, BigInteger t, long norm) {
    return Decimal.sum(
            products.y.by(s.shiftLeft(1)),
            Decimal.ONE.by(s.multiply(BigInteger.valueOf(-norm))),
            products.x.by(t.shiftLeft(1)))
        .over(Math.abs(norm))
        .over(Math.abs(norm));
  }

  /** Throws unless A·x² + 1 = y². */
  static void check(Decimal x, Decimal y, BigInteger a) {
    Pair<Decimal> sides =
        both(() -> Decimal.sum(x.times(x).by(a), Decimal.ONE.by(BigInteger.ONE)), () -> y.times(y));
    if (!sides.x.equals(sides.y)) {
      throw new IllegalStateException("the answer for A = " + a + " fails substitution");
    }
  }

  /** If no other core takes the second part, this thread does. */
  private static <T> Pair<T> both(Supplier<T> x, Callable<T> y) {
    ForkJoinTask<T> second = ForkJoinTask.adapt(y).fork();
    return new Pair<>(x.get(), second.join());
  }
}
