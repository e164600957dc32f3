package pell.internal.spark.question;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.LongPredicate;
import pell.internal.math.arith.Numerals;
import pell.internal.question.Merge;
import pell.internal.question.TablePart;
import pell.internal.scan.piece.Range;
import pell.internal.spark.expression.Term;
import pell.internal.spark.question.SqlText.StoredColumn;
import pell.internal.storage.files.RunFolder;
import pell.internal.storage.journal.Json;
import pell.internal.storage.journal.Piece;
import pell.internal.storage.table.RowCursor;
import pell.internal.storage.table.StoredFile;
import pell.internal.storage.table.TableSchema;

/** A row for each A that meets the condition. The pieces' files are the table. */
final class MatchesQuestion extends SqlQuestion {
  private static final long serialVersionUID = 1L;
  private static final String MATCHES = "matches";

  MatchesQuestion(Range range, SqlText text) {
    super(range, text);
  }

  @Override
  String tableName() {
    return MATCHES;
  }

  @Override
  List<String> ownOptions() {
    return List.of(SELECT);
  }

  @Override
  List<StoredColumn> columns() {
    return columnsStartingWithA(scanned());
  }

  @Override
  List<Term> tableTerms() {
    return scanned();
  }

  @Override
  List<Term> scanned() {
    return startingWithA(SELECT);
  }

  @Override
  TableSchema pieceRows() {
    return table();
  }

  @Override
  Fold fold(RowCursor.Sink rows) {
    return (a, values) -> rows.accept(values);
  }

  @Override
  OptionalLong contradiction(RowCursor stored, List<List<Object>> ofSample, LongPredicate sampled)
      throws IOException {
    Deque<List<Object>> expected = new ArrayDeque<>(ofSample);
    for (List<Object> row = stored.next(); row != null; row = stored.next()) {
      if (sampled.test(aOf(row))) {
        List<Object> right = expected.poll();
        if (!row.equals(right)) {
          return OptionalLong.of(right == null ? aOf(row) : Math.min(aOf(row), aOf(right)));
        }
      }
    }
    return expected.stream().mapToLong(this::aOf).findFirst();
  }

  @Override
  public Merge merge(RunFolder folder) {
    return new Merge() {
      private long matches;

      @Override
      public void add(Piece piece) {
        matches += PieceRows.count(piece);
      }

      @Override
      public ObjectNode summary(long wholeTo) {
        return summaryOf(results(List.of()));
      }

      @Override
      public void tables(int cores, TablePart.Sink sink) {}

      @Override
      public ObjectNode results(List<StoredFile> files) {
        return Json.MAPPER.createObjectNode().put(MATCHES, matches);
      }
    };
  }

  @Override
  void describe(JsonNode found, Map<String, String> lines) {
    lines.put(MATCHES, Numerals.grouped(found.path(MATCHES).asLong()));
  }

  @Override
  public String firstQuery() {
    return "SELECT * FROM matches ORDER BY a LIMIT 20";
  }
}
