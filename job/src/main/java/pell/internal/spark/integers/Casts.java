package pell.internal.spark.integers;

import java.util.Locale;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import pell.internal.spark.catalyst.Trees;
import scala.Option;

/** Tells the casts that Spark has added in silence from those that a user asked for. */
final class Casts {
  private Casts() {}

  /** Spark marks CAST(a AS DOUBLE), but not double(a). */
  static boolean isExplicit(Cast cast) {
    if (cast.getTagValue(Cast.USER_SPECIFIED_CAST()).isDefined()) {
      return true;
    }
    // A silent cast has the text of the operation that needed it, as in double(a) + a.
    String text = Trees.text(cast).orElse("").replaceAll("\\s", "").toLowerCase(Locale.ROOT);
    String opening = cast.dataType().simpleString() + "(";
    int depth = 1;
    int end = opening.length();
    for (; depth > 0 && end < text.length(); end++) {
      depth += text.charAt(end) == '(' ? 1 : text.charAt(end) == ')' ? -1 : 0;
    }
    return text.startsWith(opening) && end == text.length();
  }

  static Expression to(DataType type, Expression value) {
    return value.dataType().equals(type)
        ? value
        : Trees.inAnsiMode(() -> new Cast(value, type, Option.apply("UTC")));
  }

  static boolean isFloating(Expression node) {
    return DataTypes.DoubleType.equals(node.dataType())
        || DataTypes.FloatType.equals(node.dataType());
  }
}
