package pell.internal.storage.table;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.zip.CRC32C;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.RecordConsumer;
import org.jspecify.annotations.Nullable;
import pell.internal.scan.piece.Range;
import pell.internal.scan.piece.Row;
import pell.internal.storage.files.RunFolder;

/** Streams rows into one Parquet file, under a temporary name that no other attempt shares. */
public final class PartWriter implements Consumer<Row>, AutoCloseable {
  /** A task buffers one row group, so this bounds its memory whatever the number of rows. */
  private static final long ROW_GROUP_BYTES = 16L << 20;

  private final String name;
  private final String temporaryName = RunFolder.temporaryName();
  private final Target target;
  private final ParquetWriter<Row> writer;
  private long rows;
  private boolean closed;

  /** Opens the file for the rows of a range. */
  public PartWriter(RunFolder folder, Layout layout, Range range) throws IOException {
    this(folder::create, folder.conf(), layout, range);
  }

  /** Encodes rows and stores nothing, to learn what they cost. */
  public static PartWriter discarding(Configuration conf, Layout layout, Range range)
      throws IOException {
    return new PartWriter(name -> OutputStream.nullOutputStream(), conf, layout, range);
  }

  private PartWriter(Creator creator, Configuration conf, Layout layout, Range range)
      throws IOException {
    name = layout.table().fileName(range);
    target = new Target(creator.create(temporaryName));
    writer =
        new Builder(target, layout)
            .withConf(conf)
            .withWriterVersion(ParquetProperties.WriterVersion.PARQUET_2_0)
            .withCompressionCodec(CompressionCodecName.ZSTD)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .withDictionaryEncoding(false)
            .withDictionaryEncoding("a_class", true)
            .withDictionaryEncoding("form", true)
            .build();
  }

  @Override
  public void accept(Row row) {
    try {
      writer.write(row);
      rows++;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Closes the file, which puts it on the disk. */
  public Staged stage() throws IOException {
    close();
    return new Staged(
        temporaryName, new StoredFile(name, rows, target.bytes, target.crc.getValue()));
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      try (OutputStream file = target.out) {
        writer.close();
      }
    }
  }

  private interface Creator {
    OutputStream create(String name) throws IOException;
  }

  /** Counts and checksums what Parquet writes. The stream is closed by the writer that owns it. */
  private static final class Target extends PositionOutputStream implements OutputFile {
    private final OutputStream out;
    private final CRC32C crc = new CRC32C();
    private long bytes;

    Target(OutputStream out) {
      this.out = out;
    }

    @Override
    public void write(int one) throws IOException {
      write(new byte[] {(byte) one}, 0, 1);
    }

    @Override
    public void write(byte[] buffer, int offset, int length) throws IOException {
      out.write(buffer, offset, length);
      crc.update(buffer, offset, length);
      bytes += length;
    }

    @Override
    public long getPos() {
      return bytes;
    }

    @Override
    public PositionOutputStream create(long blockSizeHint) {
      return this;
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) {
      return this;
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }

  private static final class Builder extends ParquetWriter.Builder<Row, Builder> {
    private final Layout layout;

    Builder(OutputFile file, Layout layout) {
      super(file);
      this.layout = layout;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    protected WriteSupport<Row> getWriteSupport(Configuration conf) {
      return new Support(layout);
    }
  }

  private static final class Support extends WriteSupport<Row> {
    private final Layout layout;
    private final Layout.Column[] columns;
    private @Nullable RecordConsumer consumer;

    Support(Layout layout) {
      this.layout = layout;
      columns = layout.columns().toArray(Layout.Column[]::new);
    }

    @Override
    public WriteContext init(Configuration conf) {
      return new WriteContext(layout.schema(), Map.of());
    }

    @Override
    public void prepareForWrite(RecordConsumer recordConsumer) {
      consumer = recordConsumer;
    }

    @Override
    public void write(Row row) {
      RecordConsumer out = Objects.requireNonNull(consumer);
      out.startMessage();
      for (int i = 0; i < columns.length; i++) {
        Layout.Column column = columns[i];
        Predicate<Row> present = column.present();
        if (present == null || present.test(row)) {
          out.startField(column.name(), i);
          column.value().accept(row, out);
          out.endField(column.name(), i);
        }
      }
      out.endMessage();
    }
  }
}
