package pell.internal.spark.integers;

import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.BinaryComparison;
import org.apache.spark.sql.catalyst.expressions.EqualNullSafe;
import org.apache.spark.sql.catalyst.expressions.EqualTo;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GreaterThanOrEqual;
import org.apache.spark.sql.catalyst.expressions.In;
import org.apache.spark.sql.catalyst.expressions.LessThanOrEqual;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import pell.internal.math.arith.Numerals;
import pell.internal.spark.catalyst.JavaFunctions;
import pell.internal.spark.catalyst.JavaFunctions.Binary;
import pell.internal.spark.catalyst.Trees;

/** Makes a comparison with a number of ours exact, or makes it fail where it cannot be. */
final class Comparisons {
  /** Two doubles this near, relative to their size, may be in either order once unrounded. */
  private static final double CLOSE = 0x1p-48;

  /** Compares doubles as Spark does, and fails on a close call among large ones. */
  private record Order() implements Binary {
    @Override
    public @Nullable Object apply(Object left, Object right) {
      if (!(left instanceof Number l && right instanceof Number r)) {
        return null;
      }
      double size = Math.abs(l.doubleValue());
      double exact = l instanceof Float ? 0x1p24 : Constants.EXACT_DOUBLES;
      if (size >= exact
          && (l.equals(r)
              || (Double.isFinite(size)
                  && Math.abs(l.doubleValue() - r.doubleValue()) <= CLOSE * size))) {
        throw Rounding.refusal(l);
      }
      return (long) Double.compare(l.doubleValue() + 0.0, r.doubleValue() + 0.0);
    }
  }

  private final Operands operands;
  private final Rounding rounding;

  Comparisons(Operands operands, Rounding rounding) {
    this.operands = operands;
    this.rounding = rounding;
  }

  /** Rewrites one node, if it is a comparison or an IN. */
  Expression rewrite(Expression node) {
    if (!(node instanceof BinaryComparison || node instanceof In)) {
      return node;
    }
    List<Expression> sides = Trees.children(node);
    boolean equality =
        node instanceof In || node instanceof EqualTo || node instanceof EqualNullSafe;
    Meaning meaning = Meaning.ofAny(sides.stream().map(operands::meaning).toList());
    if (meaning.hasNumber()) {
      sides.forEach(side -> Constants.refuseXor(side, xor -> false));
      sides.forEach(Constants::refuseAmbiguous);
    }
    if (meaning.hasDigits()) {
      return ofDigits(node, sides, meaning, equality);
    }
    if (sides.stream().anyMatch(operands::isOurInteger)) { // Spark 3.5 would make other text null
      sides.forEach(side -> Constants.text(operands.bare(side)).ifPresent(Numerals::parse));
    }
    if (sides.stream().anyMatch(side -> side.foldable() || !side.equals(operands.bare(side)))) {
      Optional<List<Expression>> integers = operands.integers(sides);
      if (integers.isPresent()) {
        return Trees.withChildren(node, integers.get());
      }
    }
    boolean largeConstant = sides.stream().anyMatch(side -> side.foldable() && !isSmall(side));
    if (equality && !(node instanceof EqualTo && largeConstant)) {
      return node.mapChildren(rounding::guardedThroughout); // so a join stays one on equal keys
    }
    return sides.stream().anyMatch(operands::mayBeRounded)
            && sides.stream().noneMatch(Comparisons::isSmall)
        ? checked(node, sides)
        : node;
  }

  /** Rounding keeps order, so it cannot carry an integer past a constant that is small. */
  private static boolean isSmall(Expression side) {
    return Constants.value(side)
        .filter(
            value ->
                value.abs().doubleValue()
                    < (DataTypes.FloatType.equals(side.dataType())
                        ? 0x1p24
                        : Constants.EXACT_DOUBLES))
        .isPresent();
  }

  /** With a constant, plain bounds come first, so that a scan need not look at every A. */
  private Expression checked(Expression node, List<Expression> sides) {
    Expression test =
        Trees.withChildren(
            node,
            JavaFunctions.call("sure_order", new Order(), DataTypes.LongType, sides),
            Constants.literal(0));
    for (int i = 0; i < 2; i++) {
      Expression integer = operands.bare(sides.get(i));
      if (DataTypes.LongType.equals(integer.dataType())
          && Constants.evaluated(sides.get(1 - i)).orElse(null) instanceof Double bound
          && Double.isFinite(bound)) {
        boolean below = node.nodeName().startsWith(i == 0 ? "Less" : "Greater");
        double margin = 2 * CLOSE * Math.abs(bound);
        if (below || node instanceof EqualTo) {
          test =
              new And(
                  new LessThanOrEqual(integer, Constants.literal((long) (bound + margin))), test);
        }
        if (!below) {
          test =
              new And(
                  new GreaterThanOrEqual(integer, Constants.literal((long) (bound - margin))),
                  test);
        }
      }
    }
    return test;
  }

  private Expression ofDigits(
      Expression node, List<Expression> sides, Meaning meaning, boolean equality) {
    if (!meaning.equals(Meaning.DIGITS) || sides.get(0).dataType() instanceof ArrayType) {
      return equality ? node : node.mapChildren(side -> DigitOrder.key(side, meaning));
    }
    List<Expression> plain = sides.stream().map(this::asDigits).toList();
    return Trees.withChildren(
        node,
        equality && plain.stream().allMatch(side -> DataTypes.StringType.equals(side.dataType()))
            ? plain
            : plain.stream().map(side -> DigitOrder.key(rounding.guarded(side), meaning)).toList());
  }

  /** Returns a string or a number. A constant integer becomes its digits. */
  private Expression asDigits(Expression side) {
    Expression bare = operands.bare(side);
    if (Constants.isNull(bare)) {
      return new Literal(null, DataTypes.StringType);
    }
    return Constants.whole(bare)
        .or(() -> Constants.text(bare).flatMap(Operands::numeral))
        .<Expression>map(
            n -> n.signum() < 0 ? Constants.literal(-1) : Constants.literal(n.toString()))
        .orElse(bare);
  }
}
