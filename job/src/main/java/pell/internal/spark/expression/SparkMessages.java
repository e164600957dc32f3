package pell.internal.spark.expression;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.spark.SparkThrowable;
import pell.internal.math.arith.BadInputException;
import pell.internal.spark.sql.SqlFunctions;

/** Shortens Spark's errors to what the author of an expression can act on. */
final class SparkMessages {
  /** Positions are those of a text that we put together, and the settings cannot be changed. */
  private static final Pattern NOISE =
      Pattern.compile(
          "^\\[[A-Z_.\\d]+] | If necessary set .*| ?SQLSTATE: .*|;? ?\\(?line \\d+,? pos \\d+.*");

  private SparkMessages() {}

  static String of(Throwable failure) {
    Throwable cause = failure;
    while (!(cause instanceof BadInputException) && cause.getCause() != null) {
      cause = cause.getCause();
    }
    Optional<String> advice = SqlFunctions.insteadOfColumn(cause);
    if (advice.isPresent()) {
      return advice.get();
    }
    if (cause instanceof SparkThrowable error
        && error.getMessageParameters().containsKey("proposal")) {
      String name = error.getMessageParameters().get("objectName");
      String nearest = error.getMessageParameters().get("proposal");
      if (name != null && nearest != null) {
        return "there is no column " + name + "; the nearest is " + nearest.split(",", 2)[0];
      }
    }
    String line =
        Objects.toString(cause.getMessage(), cause.toString())
            .strip()
            .lines()
            .findFirst()
            .orElse("");
    return NOISE.matcher(line).replaceAll("").replaceFirst("[.;]+$", "");
  }
}
