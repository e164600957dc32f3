package pell.internal.storage.table;

import java.io.IOException;
import java.math.BigInteger;
import java.util.Locale;
import java.util.function.Consumer;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.MessageColumnIO;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import pell.internal.math.arith.AClass;
import pell.internal.math.arith.Form;
import pell.internal.math.fraction.QuadraticInteger;
import pell.internal.math.paper.Parameters;
import pell.internal.math.size.ComparableSize;
import pell.internal.scan.piece.Row;
import pell.internal.storage.files.Entry;
import pell.internal.storage.files.FileInput;
import pell.internal.storage.files.RunFolder;

/** Reads one Parquet file of a run, row by row, without Spark SQL. */
public final class PartReader {
  private PartReader() {}

  public static void read(RunFolder folder, String name, Consumer<StoredRow> sink)
      throws IOException {
    try (ParquetFileReader file = open(folder, name)) {
      MessageType schema = file.getFileMetaData().getSchema();
      MessageColumnIO columns = new ColumnIOFactory().getColumnIO(schema);
      for (PageReadStore pages = file.readNextRowGroup();
          pages != null;
          pages = file.readNextRowGroup()) {
        RecordReader<Group> rows = columns.getRecordReader(pages, new GroupRecordConverter(schema));
        for (long i = 0; i < pages.getRowCount(); i++) {
          sink.accept(new StoredRow(rows.read()));
        }
      }
    }
  }

  public static boolean hasColumn(RunFolder folder, StoredFile file, String column)
      throws IOException {
    try (ParquetFileReader reader = open(folder, file.name())) {
      return reader.getFileMetaData().getSchema().containsField(column);
    }
  }

  private static ParquetFileReader open(RunFolder folder, String name) throws IOException {
    long bytes = folder.status(name).map(Entry::bytes).orElse(0L);
    return ParquetFileReader.open(
        new Source(folder, name, bytes), HadoopReadOptions.builder(folder.conf()).build());
  }

  /** Lets Parquet read through the run's folder, which tells failing storage from damage. */
  private record Source(RunFolder folder, String name, long bytes) implements InputFile {
    @Override
    public long getLength() {
      return bytes;
    }

    @Override
    public SeekableInputStream newStream() {
      FileInput in = folder.open(name);
      return new DelegatingSeekableInputStream(in) {
        @Override
        public long getPos() {
          return in.position();
        }

        @Override
        public void seek(long offset) {
          in.seek(offset);
        }
      };
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** A row as stored. Its long numerals are parsed only on request. */
  public static final class StoredRow {
    private final Group group;

    private StoredRow(Group group) {
      this.group = group;
    }

    public ComparableSize size() {
      return new ComparableSize(
          group.getLong("a", 0),
          group.getDouble("log10_x", 0),
          group.getBoolean("negative_pell", 0));
    }

    public Row row() {
      Row.Period period = has("period") ? new Row.Period(group.getLong("period", 0), form()) : null;
      QuadraticInteger solution =
          has("x") ? new QuadraticInteger(numeral("x"), numeral("y")) : null;
      Parameters parameters =
          has("l")
              ? new Parameters(form(), numeral("l"), numeral("m"), word("rep_a"), word("rep_b"))
              : null;
      AClass aClass = AClass.valueOf(group.getString("a_class", 0).toUpperCase(Locale.ROOT));
      return new Row(size(), group.getLong("x_digits", 0), aClass, period, solution, parameters);
    }

    /** Tells whether the columns k and complete of a local maximum have these values. */
    public boolean hasInterval(long k, boolean complete) {
      return group.getLong("k", 0) == k && group.getBoolean("complete", 0) == complete;
    }

    private Form form() {
      return Form.valueOf(group.getString("form", 0));
    }

    private BigInteger numeral(String column) {
      return new BigInteger(group.getString(column, 0));
    }

    private BigInteger word(String column) {
      return BigInteger.valueOf(group.getLong(column, 0));
    }

    private boolean has(String column) {
      return group.getType().containsField(column) && group.getFieldRepetitionCount(column) > 0;
    }

    /** Every column, as text. */
    @Override
    public String toString() {
      return group.toString();
    }
  }
}
