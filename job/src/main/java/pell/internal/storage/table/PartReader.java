package pell.internal.storage.table;

import java.io.IOException;
import java.util.List;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;
import pell.internal.storage.files.FileInput;
import pell.internal.storage.files.MissingFileException;
import pell.internal.storage.files.RunFolder;

/** Reads one Parquet file of a run, row by row, without Spark SQL. */
public final class PartReader implements RowCursor {
  private final ParquetFileReader file;
  private final MessageType schema;
  private @Nullable RecordReader<Group> group;
  private long leftInGroup;

  public PartReader(RunFolder folder, String name) throws IOException {
    long bytes =
        folder.status(name).orElseThrow(() -> new MissingFileException(folder.path(name))).bytes();
    file =
        ParquetFileReader.open(
            new Source(folder, name, bytes),
            HadoopReadOptions.builder(folder.conf()).usePageChecksumVerification(true).build());
    schema = file.getFileMetaData().getSchema();
  }

  /** Opens a file after reading it through. Throws DamagedFileException unless it is as written. */
  public static PartReader ofSound(RunFolder folder, StoredFile file) throws IOException {
    file.requireSound(folder);
    return new PartReader(folder, file.name());
  }

  /** The names of the columns, in the order of a row. */
  public List<String> columns() {
    return schema.getFields().stream().map(field -> field.getName()).toList();
  }

  @Override
  public @Nullable List<Object> next() throws IOException {
    while (group == null || leftInGroup == 0) {
      PageReadStore pages = file.readNextRowGroup();
      if (pages == null) {
        return null;
      }
      group =
          new ColumnIOFactory()
              .getColumnIO(schema)
              .getRecordReader(pages, new GroupRecordConverter(schema));
      leftInGroup = pages.getRowCount();
    }
    leftInGroup--;
    return ParquetValues.read(group.read());
  }

  @Override
  public void close() throws IOException {
    file.close();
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
}
