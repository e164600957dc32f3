package pell.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.apache.spark.sql.SparkSession;

/**
 * A Spark program that knows nothing of Pell Search. It prints each case in some files with its own
 * answer, in their form.
 */
public final class UsersOwnJob {
  private UsersOwnJob() {}

  public static void main(String[] files) throws IOException {
    SparkSession spark = SparkSession.builder().getOrCreate();
    for (String file : files) {
      for (String line : Files.readAllLines(Path.of(file))) {
        if (!line.startsWith("#")) {
          System.out.println("=> " + answer(spark, line.split(" => ", 2)[0]));
        }
      }
    }
    spark.stop();
  }

  public static String answer(SparkSession spark, String sql) {
    try {
      return spark.sql(sql).collectAsList().stream()
          .map(row -> row.mkString(" "))
          .collect(Collectors.joining(" / "));
    } catch (Exception e) { // Scala throws checked ones too
      return error(e);
    }
  }

  public static String error(Throwable failure) {
    return failure.getCause() == null
        ? "! " + String.valueOf(failure.getMessage()).replace('\n', ' ')
        : error(failure.getCause());
  }
}
