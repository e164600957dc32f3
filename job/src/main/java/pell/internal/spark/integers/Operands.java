package pell.internal.spark.integers;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import pell.internal.math.arith.BadInputException;
import pell.internal.math.arith.Numerals;
import pell.internal.spark.catalyst.JavaFunctions;
import pell.internal.spark.catalyst.Trees;

/** Looks behind Spark's silent casts, at what an operand really is. */
final class Operands {
  private static final DataType WIDE = DataTypes.createDecimalType(38, 0);
  private static final Set<String> KEEPING_WHOLE =
      Set.of("Add", "Subtract", "Multiply", "UnaryMinus", "Abs", "Pow");

  private final Provenance provenance;

  /** The keys of a GROUP BY. Spark finds them again by their form, so they are not taken apart. */
  private final List<Expression> keys;

  Operands(Provenance provenance, List<Expression> keys) {
    this.provenance = provenance;
    this.keys = keys;
  }

  /** Tells whether a node may be taken apart. */
  boolean isOpen(Expression node) {
    return keys.stream().noneMatch(node::semanticEquals);
  }

  /** Returns an operand as it was written. */
  Expression bare(Expression node) {
    return node instanceof Cast cast && !Casts.isExplicit(cast) && isOpen(node)
        ? bare(cast.child())
        : node;
  }

  Meaning meaning(Expression node) {
    return provenance.of(bare(node));
  }

  boolean dependsOnUs(Expression node) {
    return provenance.dependsOnUs(node);
  }

  /** Tells whether an operand is one integer of ours, in an integral type. */
  boolean isOurInteger(Expression node) {
    return Provenance.isIntegral(bare(node).dataType()) && meaning(node).equals(Meaning.INTEGER);
  }

  /** Tells whether an operand is a double or a float that stands for a whole number of ours. */
  boolean mayBeRounded(Expression node) {
    return Casts.isFloating(node) && isWhole(node) && dependsOnUs(node);
  }

  private boolean isWhole(Expression node) {
    Expression bare = bare(node);
    if (Provenance.isIntegral(bare.dataType()) || Constants.whole(bare).isPresent()) {
      return true;
    }
    if (DataTypes.StringType.equals(bare.dataType())) {
      return meaning(bare).hasDigits();
    }
    return JavaFunctions.called(bare, Rounding.Unrounded.class).isPresent()
        || (KEEPING_WHOLE.contains(bare.nodeName())
            && Trees.children(bare).stream().allMatch(this::isWhole));
  }

  /** Returns operands as integers of one type, if each is one, and one at least is ours. */
  Optional<List<Expression>> integers(List<Expression> nodes) {
    if (nodes.stream().noneMatch(this::isOurInteger)) {
      return Optional.empty();
    }
    List<Expression> integers =
        nodes.stream().flatMap(node -> integer(bare(node)).stream()).toList();
    DataType type =
        integers.stream().anyMatch(it -> it.dataType() instanceof DecimalType)
            ? WIDE
            : DataTypes.LongType;
    return integers.size() < nodes.size()
        ? Optional.empty()
        : Optional.of(integers.stream().map(it -> Casts.to(type, it)).toList());
  }

  private static Optional<Expression> integer(Expression bare) {
    if (Constants.isNull(bare)) {
      return Optional.of(new Literal(null, DataTypes.LongType));
    }
    return Constants.whole(bare)
        .or(() -> Constants.text(bare).flatMap(Operands::numeral))
        .flatMap(Operands::literal)
        .or(() -> Optional.of(bare).filter(it -> Provenance.isIntegral(it.dataType())));
  }

  /** Reads a string such as '10^18-11', as our functions do. */
  static Optional<BigInteger> numeral(String text) {
    try {
      return Optional.of(Numerals.parse(text));
    } catch (BadInputException other) {
      return Optional.empty();
    }
  }

  private static Optional<Expression> literal(BigInteger n) {
    if (n.bitLength() < Long.SIZE) {
      return Optional.of(Constants.literal(n.longValue()));
    }
    BigDecimal wide = new BigDecimal(n);
    return wide.precision() <= 38
        ? Optional.of(new Literal(Decimal.apply(wide, 38, 0), WIDE))
        : Optional.empty();
  }
}
