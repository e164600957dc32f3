package pell.internal.math.huge;

import java.util.List;
import java.util.function.Consumer;
import org.apfloat.Apint;
import pell.internal.math.infrastructure.Sizes;
import pell.internal.math.size.CompactUnit;

/**
 * The least solution for A ≤ 10^18 when it has very many digits. Giant steps find its size, and a
 * {@link CompactUnit} is multiplied out in decimal. That costs about twice the last squaring, where
 * a tree of partial quotients costs more than that on each of its levels.
 */
final class HugeSolver {
  /** Each squaring takes as long as all before it, so only the last few are worth reporting. */
  private static final int REPORTED = 3;

  private HugeSolver() {}

  static Digits solve(long a, Consumer<String> stages) {
    List<CompactUnit.Link> links = CompactUnit.of(a, new Sizes().of(a).log10X());
    Apint bigA = Decimals.of(a);
    Apint x = Decimals.of(0);
    Apint y = Decimals.of(1);
    for (int i = 0; i < links.size(); i++) {
      if (i >= links.size() - REPORTED) {
        stages.accept("squaring " + (i + 1) + " of " + links.size());
      }
      CompactUnit.Link link = links.get(i);
      Apint norm = Decimals.of(link.norm());
      Apint c = Decimals.of(link.c());
      Apint d = Decimals.of(link.d());
      // (y + x√A)² = (2y² − norm) + 2xy√A
      Apint yy = y.multiply(y);
      Apint xy = x.multiply(y);
      Apint rational = yy.add(yy).subtract(norm);
      Apint surd = xy.add(xy);
      // Two divisions by one word each take linear time, which one by two words would not.
      y = rational.multiply(c).add(surd.multiply(d.multiply(bigA))).divide(norm).divide(norm);
      x = rational.multiply(d).add(surd.multiply(c)).divide(norm).divide(norm);
    }
    stages.accept("checking by substitution");
    if (y.multiply(y).subtract(bigA.multiply(x.multiply(x))).compareTo(Decimals.of(1)) != 0) {
      throw new IllegalStateException("the answer for A = " + a + " fails substitution");
    }
    stages.accept("writing the digits");
    return new Digits(x.toString(/* pretty= */ true), y.toString(/* pretty= */ true));
  }
}
