package pell.internal.spark.sql;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import pell.internal.math.arith.BadInputException;
import pell.internal.scan.piece.Settings;
import pell.internal.spark.cluster.SparkSettings;
import pell.internal.storage.files.RunFolder;
import pell.internal.storage.table.Table;

/** One SQL query over a run. Its rows reach the driver a partition at a time. */
public final class Query {
  private final Dataset<Row> result;

  /** Does something with a query while Spark is up. */
  public interface Reader {
    void read(Query query) throws IOException;
  }

  /** A column of the result. */
  public record Heading(String name, boolean numeric) {}

  private Query(Dataset<Row> result) {
    this.result = result;
  }

  /** Starts Spark, gives the query to the reader, and stops Spark. */
  public static void run(
      SparkSettings sparkSettings, RunFolder folder, Settings settings, String sql, Reader reader)
      throws IOException {
    try (SparkSession spark = sparkSettings.startSession("pell sql")) {
      Views.register(spark, folder, settings);
      reader.read(parse(spark, settings, sql));
    }
  }

  /** Analyses the query. A mistake in it is bad input, in Spark's words. */
  static Query parse(SparkSession spark, Settings settings, String sql) {
    try {
      return new Query(spark.sql(sql));
    } catch (Exception e) { // Scala throws the checked AnalysisException without declaring it
      if (!(e instanceof AnalysisException mistake)) {
        throw e;
      }
      String message = mistake.getSimpleMessage().strip().lines().findFirst().orElse("");
      if (message.contains("TABLE_OR_VIEW_NOT_FOUND")) {
        List<String> views = Table.kept(settings.keep()).stream().map(Table::label).toList();
        message +=
            " This run, made with --keep "
                + settings.keep()
                + ", has: "
                + String.join(", ", views)
                + ".";
      }
      throw new BadInputException(message);
    }
  }

  public List<Heading> headings() {
    List<Heading> headings = new ArrayList<>();
    for (StructField field : result.schema().fields()) {
      headings.add(new Heading(field.name(), field.dataType() instanceof NumericType));
    }
    return headings;
  }

  /** Returns the rows, each value as Spark casts it to a string, or null. */
  public Iterator<List<String>> rows() {
    int width = result.columns().length;
    // Renamed by position, since a query may repeat a name or put dots in it.
    String[] names = IntStream.range(0, width).mapToObj(i -> "c" + i).toArray(String[]::new);
    Column[] texts =
        Arrays.stream(names).map(name -> functions.col(name).cast("string")).toArray(Column[]::new);
    Iterator<Row> rows = result.toDF(names).select(texts).toLocalIterator();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return rows.hasNext();
      }

      @Override
      public List<String> next() {
        Row row = rows.next();
        return IntStream.range(0, width).mapToObj(row::getString).toList();
      }
    };
  }

  /** Returns each row as one JSON object. */
  public Iterator<String> jsonRows() {
    return result
        .selectExpr("to_json(struct(*), map('ignoreNullFields', 'false'))")
        .as(Encoders.STRING())
        .toLocalIterator();
  }
}
