package pell.internal.spark.sql;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.plans.logical.GlobalLimit;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.CollectLimitExec;
import org.apache.spark.sql.execution.QueryExecution;
import org.apache.spark.sql.execution.SQLExecutionRDD;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;
import pell.internal.math.arith.BadInputException;
import pell.internal.question.Question;
import pell.internal.question.Shell;
import pell.internal.run.RunSummary;
import pell.internal.spark.cluster.SparkSettings;
import pell.internal.spark.cluster.SparkWorkers;
import pell.internal.spark.range.SortRule;
import pell.internal.spark.typed.TypedSql;
import pell.internal.storage.files.RunFolder;
import pell.internal.storage.table.TableSchema;
import pell.internal.tasks.Progress;

/** One SQL query, and the ways to take its result. */
public final class Query {
  /** A limit up to this is taken on the driver, where Spark stops as soon as it has the rows. */
  private static final long SMALL_LIMIT = 1_000_000;

  private final SparkSession spark;
  private final Dataset<Row> result;
  private final Progress progress;

  /** The run whose tables a query sees. */
  public record Run(RunFolder folder, RunSummary summary) {}

  /** Does something with a query while Spark is up. */
  public interface Reader {
    void read(Query query) throws IOException;
  }

  /** A column of the result. */
  public record Heading(String name, boolean numeric) {}

  private Query(SparkSession spark, Dataset<Row> result, Progress progress) {
    this.spark = spark;
    this.result = result;
    this.progress = progress;
  }

  /** Starts Spark, gives the query to the reader, and stops Spark. */
  public static void run(
      SparkSettings settings, @Nullable Run run, TypedSql sql, Progress progress, Reader reader)
      throws IOException {
    try (SparkSession spark = settings.startSession("pell sql")) {
      if (run != null) {
        Views.register(spark, run.folder, run.summary, name -> mayRead(sql.statements(), name));
      }
      reader.read(parse(spark, run == null ? null : run.summary.question(), sql, progress));
    }
  }

  /** A query names a table in so many letters, unless it computes names or statements. */
  private static boolean mayRead(List<String> sql, String table) {
    return Stream.of(table, "identifier", "immediate")
        .anyMatch(String.join(" ", sql).toLowerCase(Locale.ROOT)::contains);
  }

  /**
   * Runs the statements but the last, which it analyses. A mistake is bad input, in Spark's words.
   */
  static Query parse(SparkSession spark, @Nullable Question run, TypedSql sql, Progress progress) {
    List<String> statements = sql.statements();
    int last = statements.size() - 1;
    try {
      for (int i = 1; i <= last; i++) { // so that none takes effect if a later one is mistyped
        requireSyntax(spark, statements.get(i));
      }
      statements.subList(0, last).forEach(spark::sql); // it runs a command, and only checks a query
      Dataset<Row> result = spark.sql(statements.get(last));
      spark.conf().set(SortRule.LIMIT_TAKEN_IN_ORDER, SMALL_LIMIT); // no command is left to run
      return new Query(spark, result, progress);
    } catch (Exception e) { // Scala throws the checked AnalysisException without declaring it
      if (!(e instanceof AnalysisException mistake)) {
        throw e;
      }
      String message = firstLine(mistake);
      throw new BadInputException(
          message.contains("TABLE_OR_VIEW_NOT_FOUND")
              ? message + " " + tables(run)
              : SqlFunctions.insteadOfColumn(mistake).orElse(message));
    }
  }

  private static void requireSyntax(SparkSession spark, String statement) {
    try {
      spark.sessionState().sqlParser().parsePlan(statement);
    } catch (ParseException mistake) {
      throw new BadInputException(firstLine(mistake));
    }
  }

  private static String firstLine(AnalysisException mistake) {
    return mistake.getSimpleMessage().strip().lines().findFirst().orElse("");
  }

  private static String tables(@Nullable Question run) {
    if (run == null) {
      return "There is only pell_range(from, to); for a run's tables, name its folder before the query.";
    }
    List<String> views = run.tables().stream().map(TableSchema::name).toList();
    return "This run, made with "
        + Shell.options(run.options())
        + ", has: "
        + String.join(", ", views)
        + ".";
  }

  SparkWorkers workers() {
    return new SparkWorkers(JavaSparkContext.fromSparkContext(spark.sparkContext()));
  }

  public List<Heading> headings() {
    List<Heading> headings = new ArrayList<>();
    for (StructField field : result.schema().fields()) {
      headings.add(new Heading(field.name(), field.dataType() instanceof NumericType));
    }
    return headings;
  }

  Dataset<Row> result() {
    return result;
  }

  /** The result with each value as Spark casts it to a string. */
  Dataset<Row> texts() {
    // Renamed by position, since a query may repeat a name or put dots in it.
    String[] names =
        IntStream.range(0, result.columns().length).mapToObj(i -> "c" + i).toArray(String[]::new);
    Column[] texts =
        Arrays.stream(names).map(name -> functions.col(name).cast("string")).toArray(Column[]::new);
    return result.toDF(names).select(texts).toDF(result.columns());
  }

  /** The result with each row as one JSON object. */
  Dataset<Row> json() {
    return result.selectExpr("to_json(struct(*), map('ignoreNullFields', 'false'))");
  }

  /** Returns the rows, each value as a string or null. */
  public Iterator<List<String>> rows() {
    return stream(texts(), Runtime.getRuntime().maxMemory() / 8);
  }

  /** Returns each row as a list of one JSON object. */
  public Iterator<List<String>> jsonRows() {
    return stream(json(), Runtime.getRuntime().maxMemory() / 8);
  }

  Iterator<List<String>> stream(Dataset<Row> texts, long budget) {
    QueryExecution execution = texts.queryExecution();
    BackgroundJobs background = new BackgroundJobs(spark, execution.optimizedPlan(), progress);
    int width = texts.columns().length;
    RDD<InternalRow> rdd;
    long limit = Long.MAX_VALUE;
    // As a plain RDD, a limit would take its rows from every partition before it gave any.
    if (execution.executedPlan() instanceof CollectLimitExec first && first.offset() == 0) {
      rdd = background.run(() -> new SQLExecutionRDD(first.child().execute(), first.conf()));
      limit = first.limit();
    } else if (hasSmallLimit(execution.optimizedPlan())) {
      return background.run(texts::collectAsList).stream()
          .map(row -> IntStream.range(0, width).mapToObj(row::getString).toList())
          .iterator();
    } else {
      rdd = background.run(execution::toRdd); // this runs all stages but the last
    }
    return new RowStream(rdd.toJavaRDD(), width, limit, background, workers().cores(), budget);
  }

  private static boolean hasSmallLimit(LogicalPlan plan) {
    return plan instanceof GlobalLimit
        && plan.maxRows().isDefined()
        && (Long) plan.maxRows().get() <= SMALL_LIMIT;
  }

  /** Runs a write of some form of the result. */
  void write(Dataset<Row> rows, Consumer<Dataset<Row>> writer) {
    LogicalPlan plan = rows.queryExecution().optimizedPlan();
    BackgroundJobs background = new BackgroundJobs(spark, plan, progress);
    background.run(
        () -> {
          writer.accept(
              hasSmallLimit(plan)
                  ? spark.createDataFrame(rows.collectAsList(), rows.schema())
                  : rows);
          return true;
        });
  }
}
