package pell.internal.storage.table;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.codec.ZstandardCodec;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.jspecify.annotations.Nullable;
import pell.internal.scan.piece.Range;
import pell.internal.scan.piece.Row;
import pell.internal.scan.piece.RowSink;
import pell.internal.scan.piece.Rows;
import pell.internal.storage.files.RunFolder;

/** Streams rows into one Parquet file, under a temporary name that no other attempt shares. */
public final class PartWriter implements RowSink, AutoCloseable {
  /** A task buffers one row group, so this bounds its memory whatever the number of rows. */
  private static final long ROW_GROUP_BYTES = 16L << 20;

  /** Higher levels are slower and gain nothing on these columns: see docs/performance.md. */
  private static final int ZSTD_LEVEL = 1;

  /** Rows are encoded this many at a time, which is a small part of a page. */
  private static final int SLICE = 2048;

  private final String name;
  private final String temporaryName = RunFolder.temporaryName();
  private final Layout layout;
  private final CodecFactory codecs;
  private final OutputStream out;
  private final ChecksummedFile target;
  private final ParquetFileWriter file;
  private @Nullable RowGroup group;
  private long rows;
  private boolean closed;

  /** Opens the file for the rows of a range. */
  public PartWriter(RunFolder folder, Layout layout, Range range) throws IOException {
    this(folder::create, layout, range);
  }

  /** Encodes rows and stores nothing, to learn what they cost. */
  public static PartWriter discarding(Layout layout, Range range) throws IOException {
    return new PartWriter(name -> OutputStream.nullOutputStream(), layout, range);
  }

  private PartWriter(Creator creator, Layout layout, Range range) throws IOException {
    name = layout.table().fileName(range);
    this.layout = layout;
    Configuration conf = new Configuration(/* loadDefaults= */ false);
    conf.setInt(ZstandardCodec.PARQUET_COMPRESS_ZSTD_LEVEL, ZSTD_LEVEL);
    codecs = new CodecFactory(conf, ParquetProperties.DEFAULT_PAGE_SIZE);
    out = creator.create(temporaryName);
    target = new ChecksummedFile(out);
    file =
        new ParquetFileWriter(
            target,
            layout.schema(),
            ParquetFileWriter.Mode.CREATE,
            ROW_GROUP_BYTES,
            /* maxPaddingSize= */ 0,
            ParquetProperties.DEFAULT_COLUMN_INDEX_TRUNCATE_LENGTH,
            ParquetProperties.DEFAULT_STATISTICS_TRUNCATE_LENGTH,
            ParquetProperties.DEFAULT_PAGE_WRITE_CHECKSUM_ENABLED);
    file.start();
  }

  @Override
  public void accept(Row row) {
    acceptAll(Rows.of(row));
  }

  @Override
  public void acceptAll(Rows batch) {
    for (int from = 0; from < batch.count(); from += SLICE) {
      if (group == null) {
        group = new RowGroup(layout, codecs.getCompressor(CompressionCodecName.ZSTD));
      }
      group.append(batch, from, Math.min(from + SLICE, batch.count()));
      if (group.bytes() >= ROW_GROUP_BYTES) {
        try {
          endGroup();
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
    rows += batch.count();
  }

  private void endGroup() throws IOException {
    if (group != null) {
      group.writeTo(file);
      group = null;
    }
  }

  /** Completes and closes the file, which puts it on the disk. */
  public Staged stage() throws IOException {
    endGroup();
    file.end(Map.of());
    close();
    return new Staged(
        temporaryName, new StoredFile(name, rows, target.getPos(), target.checksum()));
  }

  /** A file that was not staged is left without its footer. */
  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      try (out) {
        codecs.release();
      }
    }
  }

  private interface Creator {
    OutputStream create(String name) throws IOException;
  }
}
