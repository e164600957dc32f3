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
import org.jspecify.annotations.Nullable;
import pell.internal.math.arith.BadInputException;
import pell.internal.math.arith.Numerals;
import pell.internal.question.Merge;
import pell.internal.question.Question;
import pell.internal.scan.piece.Range;
import pell.internal.spark.expression.Term;
import pell.internal.spark.question.SqlText.StoredColumn;
import pell.internal.spark.sql.SparkTypes;
import pell.internal.storage.files.RunFolder;
import pell.internal.storage.table.RowCursor;
import pell.internal.storage.table.TableSchema;
import pell.internal.storage.table.ValueType;

/**
 * A row for each A that meets the condition and whose value exceeds every earlier one's. A piece
 * lists only the A and the values that are records within it. Any other columns are computed when
 * the table is written, so for true records alone.
 */
final class RecordsQuestion extends SqlQuestion {
  static final String RECORDS_OF = "--records-of";

  /** The last row of a piece, among its findings. */
  static final String TOP = "top";

  private static final long serialVersionUID = 1L;

  RecordsQuestion(Range range, SqlText text) {
    super(range, text);
  }

  @Override
  String tableName() {
    return "records";
  }

  @Override
  List<String> ownOptions() {
    return List.of(RECORDS_OF, SELECT);
  }

  @Override
  List<StoredColumn> columns() {
    if (scanned().size() != 1) {
      throw new BadInputException(
          RECORDS_OF + " takes one expression; give any others to " + SELECT);
    }
    Term value = scanned().get(0);
    if (value.type() != ValueType.Plain.LONG
        && value.type() != ValueType.Plain.DOUBLE
        && !(value.type() instanceof ValueType.Decimal)) {
      throw new BadInputException(
          RECORDS_OF
              + " takes a number, and "
              + value.name()
              + " is "
              + SparkTypes.of(value.type()).sql()
              + "; for the records of x itself, search with --keep records");
    }
    return columnsStartingWithA(tableTerms());
  }

  @Override
  List<Term> tableTerms() {
    return startingWithA(RECORDS_OF, SELECT);
  }

  @Override
  List<Term> scanned() {
    return text.terms(RECORDS_OF);
  }

  @Override
  TableSchema pieceRows() {
    return new TableSchema(
        PARTIAL,
        List.of(
            table().fields().get(0),
            new ValueType.Field("value", scanned().get(0).type(), false, false)));
  }

  @Override
  Fold fold(RowCursor.Sink rows) {
    Term term = scanned().get(0);
    return new Fold() {
      private @Nullable List<Object> top;

      @Override
      public void accept(long a, List<Object> values) throws IOException {
        Object value = values.get(0);
        if (value instanceof Double d && d.isNaN()) { // SQL would rank it above every number
          throw term.failure(a, "its value is NaN");
        }
        if (value != null && (top == null || ValueOrder.compare(value, top.get(1)) > 0)) {
          top = List.of(a, value);
          rows.accept(top);
        }
      }

      @Override
      public void end(ObjectNode findings) {
        findings.set(TOP, JsonRows.of(top));
      }
    };
  }

  /** Each sampled row must be a record of the sample, and no other of those may beat a row. */
  @Override
  OptionalLong contradiction(RowCursor stored, List<List<Object>> ofSample, LongPredicate sampled)
      throws IOException {
    Deque<List<Object>> expected = new ArrayDeque<>(ofSample);
    Object bar = null;
    for (List<Object> row = stored.next(); ; row = stored.next()) {
      while (!expected.isEmpty() && (row == null || aOf(expected.getFirst()) < aOf(row))) {
        List<Object> unlisted = expected.remove();
        if (ValueOrder.compare(unlisted.get(1), bar) > 0) {
          return OptionalLong.of(aOf(unlisted));
        }
      }
      if (row == null) {
        return OptionalLong.empty();
      }
      if (ValueOrder.compare(row.get(1), bar) <= 0
          || (sampled.test(aOf(row)) && !row.equals(expected.poll()))) {
        return OptionalLong.of(aOf(row));
      }
      bar = row.get(1);
    }
  }

  @Override
  public boolean sharesPiecesWith(Question stored) {
    SqlText theirs = ((RecordsQuestion) stored).text;
    return text.means(WHERE, theirs) && text.means(RECORDS_OF, theirs);
  }

  @Override
  public Merge merge(RunFolder folder) {
    return new RecordsMerge(this, folder, RecordsMerge.WINDOW);
  }

  @Override
  void describe(JsonNode found, Map<String, String> lines) {
    if (found.has("records")) {
      lines.put("records", Numerals.grouped(found.get("records").asLong()));
    }
    lines.put(
        "top record",
        found.hasNonNull("top_record")
            ? "A = "
                + found.get("top_record")
                + ", whose value is "
                + found.path("top_value").asText()
            : "none");
  }

  @Override
  public String firstQuery() {
    return "SELECT * FROM records ORDER BY a DESC LIMIT 10";
  }
}
