package pell.internal.storage.table;

import java.io.IOException;
import java.util.List;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.values.factory.DefaultV2ValuesWriterFactory;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.schema.MessageType;
import pell.internal.scan.piece.Rows;

/**
 * One row group in memory, encoded a column at a time by Parquet's own writers. The calls are those
 * that Parquet 1.13, in Spark 3.5, shares with later versions, some of which deprecate them.
 */
@SuppressWarnings("deprecation")
final class RowGroup {
  private final List<Layout.Column> columns;
  private final ColumnChunkPageWriteStore pages;
  private final ColumnWriteStore store;
  private final ColumnWriter[] writers;
  private long rows;

  RowGroup(Layout layout, CodecFactory.BytesCompressor compressor) {
    ParquetProperties properties =
        ParquetProperties.builder()
            .withWriterVersion(ParquetProperties.WriterVersion.PARQUET_2_0)
            // The default factory is one for the JVM, and obeys the last properties built.
            .withValuesWriterFactory(new DefaultV2ValuesWriterFactory())
            .withDictionaryEncoding(false)
            .withDictionaryEncoding("a_class", true)
            .withDictionaryEncoding("form", true)
            .build();
    MessageType schema = layout.schema();
    columns = layout.columns();
    pages =
        new ColumnChunkPageWriteStore(
            compressor,
            schema,
            properties.getAllocator(),
            properties.getColumnIndexTruncateLength(),
            properties.getPageWriteChecksumEnabled());
    store = properties.newColumnWriteStore(schema, pages);
    writers = schema.getColumns().stream().map(store::getColumnWriter).toArray(ColumnWriter[]::new);
  }

  void append(Rows batch, int from, int to) {
    for (int c = 0; c < writers.length; c++) {
      columns.get(c).cells().write(batch, from, to, writers[c]);
    }
    // Pages end only here, when every column has all its values, so they end between rows.
    for (int i = from; i < to; i++) {
      store.endRecord();
    }
    rows += to - from;
  }

  long bytes() {
    return store.getBufferedSize();
  }

  void writeTo(ParquetFileWriter file) throws IOException {
    file.startBlock(rows);
    store.flush();
    pages.flushToFileWriter(file);
    file.endBlock();
  }
}
