package pell.internal.spark.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.io.file.PathUtils;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pell.Launcher;
import pell.Oeis;
import pell.Runs;
import pell.internal.cli.InProcess;
import pell.internal.spark.cluster.SparkSettings;
import pell.internal.storage.journal.Piece;

/** Spark SQL over one run, and the examples of docs/queries.md. */
class QueryTest {
  @TempDir static Path temp;
  private static Path run;
  private static SparkSession spark;

  @BeforeAll
  static void search() throws IOException {
    run = temp.resolve("million");
    InProcess.pell("search", "--to", "1e6", "--out", run, "--master", "local[2]").ok();
    spark = new SparkSettings(Map.of()).startSession("test");
    Views.register(spark, Runs.folder(run), Runs.manifest(run).settings());
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static List<String> rows(String sql) {
    List<String> rows = new ArrayList<>();
    spark.sql(sql).collectAsList().forEach(row -> rows.add(row.mkString(" ")));
    return rows;
  }

  private static List<MatchResult> examples(String pattern) throws IOException {
    return Pattern.compile(pattern, Pattern.DOTALL)
        .matcher(Files.readString(Launcher.ROOT.resolve("docs/queries.md")))
        .results()
        .toList();
  }

  @Test
  void eachDocumentedQueryGivesItsDocumentedResult() throws IOException {
    List<MatchResult> examples = examples("```sql\n(.*?)```\n\n```text\n[^\n]*\n[- ]*\n(.*?)```");
    assertThat(examples).hasSize(10);
    for (MatchResult example : examples) {
      List<String> rows = new ArrayList<>();
      Query.parse(spark, Runs.manifest(run).settings(), example.group(1))
          .rows()
          .forEachRemaining(row -> rows.add(String.join(" ", row)));
      assertThat(rows)
          .isEqualTo(
              example.group(2).lines().map(line -> line.strip().replaceAll(" +", " ")).toList());
    }
  }

  @Test
  void thePeriodRecordsAreThePublishedOnes() throws IOException {
    String sql =
        examples("```sql\n(SELECT a, period FROM.*?)```")
            .get(0)
            .group(1)
            .replace("<= 100", "<= 9739");
    assertThat(rows(sql).stream().map(row -> Long.valueOf(row.split(" ")[0])))
        .isEqualTo(Oeis.PERIOD_RECORDS.withoutOne());
  }

  @Test
  void duckDbReadsTheSameTables() throws IOException, SQLException {
    String sql =
        examples("```duckdb\n(.*?)```").get(0).group(1).replace("results/runs", temp.toString());
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:")) {
      ResultSet top = duck.createStatement().executeQuery(sql);
      assertThat(top.next()).isTrue();
      assertThat(rows("SELECT a, x_digits FROM records ORDER BY a DESC LIMIT 1"))
          .containsExactly(top.getLong(1) + " " + top.getLong(2));
      for (String table : List.of("solutions", "local_maxima", "records")) {
        String sums =
            "SELECT count(*), sum(a + period + x_digits), max(a_class || form), max(log10_x) FROM ";
        ResultSet row =
            duck.createStatement().executeQuery(sums + "'" + run + "/" + table + "/**/*.parquet'");
        assertThat(row.next()).isTrue();
        assertThat(rows(sums + table))
            .containsExactly(
                row.getLong(1)
                    + " "
                    + row.getLong(2)
                    + " "
                    + row.getString(3)
                    + " "
                    + row.getDouble(4));
      }
    }
  }

  @Test
  void functionsAgreeWithTheTablesAndGiveNullWhereTheyShould() {
    assertThat(
            rows(
                "SELECT count_if(pell_x(a) = x AND pell_y(a) = y AND pell_period(a) = period"
                    + " AND abs(pell_log10_x(a) - log10_x) < 1e-9), count(*) FROM local_maxima"))
        .containsExactly("999 999");
    assertThat(
            rows(
                "SELECT pell_x(a), pell_y(a), pell_log10_x(a), pell_period(a), pell_solve(a, 1) FROM VALUES 49, 1, 0, -5, NULL AS t(a)"))
        .hasSize(5)
        .containsOnly("null null null null null");
    assertThat(
            rows(
                "SELECT pell_solve(2, NULL), size(pell_solve(3, -1)), pell_x(6.1e1), pell_x(61.0), pell_period('10^30+1'), pell_x(NULL)"))
        .containsExactly("null 0 226153980 226153980 1 null");
    assertThatThrownBy(() -> rows("SELECT pell_x(2.5)"))
        .rootCause()
        .hasMessageContaining("fraction");
    assertThatThrownBy(() -> rows("SELECT pell_x(999999999999999989)"))
        .rootCause()
        .hasMessageContaining("past the limit");
  }

  @Test
  void viewsAreReadOnly() throws IOException {
    assertThatThrownBy(() -> rows("INSERT OVERWRITE records SELECT * FROM records LIMIT 0"))
        .hasMessageContaining("UNSUPPORTED_INSERT");
    Runs.assertClean(run);
  }

  @Test
  void aFilterOnAReadsRowsOnlyFromTheFilesThatCanMatch() throws IOException {
    Path copy = temp.resolve("hollow");
    PathUtils.copyDirectory(run, copy);
    List<Piece> others =
        Runs.pieces(copy).stream().filter(piece -> piece.range().from() > 2).toList();
    assertThat(others).isNotEmpty();
    for (Piece piece : others) {
      byte[] bytes = Files.readAllBytes(copy.resolve(piece.file().name()));
      int footer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - 8);
      Arrays.fill(bytes, 4, bytes.length - 8 - footer, (byte) 0xFF);
      Files.write(copy.resolve(piece.file().name()), bytes);
    }
    String hollow = "SELECT max(x_digits) FROM parquet.`" + copy + "/solutions`";
    assertThat(rows(hollow + " WHERE a BETWEEN 27557 AND 27888")).containsExactly("187");
    assertThatThrownBy(() -> rows(hollow)).hasMessageContaining("FAILED_READ_FILE");
  }
}
