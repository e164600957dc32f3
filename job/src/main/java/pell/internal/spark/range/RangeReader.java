package pell.internal.spark.range;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.execution.vectorized.OnHeapColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.apache.spark.util.DoubleAccumulator;
import pell.internal.math.arith.AClass;
import pell.internal.math.arith.Form;
import pell.internal.scan.piece.Range;
import pell.internal.scan.piece.Rows;
import pell.internal.scan.range.Column;
import pell.internal.scan.range.RangeScan;
import pell.internal.scan.range.Request;

/** Scans one partition on an executor, and hands its rows to Spark by columns. */
final class RangeReader implements PartitionReader<ColumnarBatch> {
  private static final byte[][] CLASSES = texts(Arrays.stream(AClass.values()).map(AClass::label));
  private static final byte[][] FORMS = texts(Arrays.stream(Form.values()).map(Form::name));

  record Part(Range range, double seconds) implements InputPartition {}

  record Factory(Request request, List<Column> columns, DoubleAccumulator secondsDone)
      implements PartitionReaderFactory {
    @Override
    public boolean supportColumnarReads(InputPartition partition) {
      return true;
    }

    @Override
    public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition partition) {
      Part part = (Part) partition;
      secondsDone.add(part.seconds); // the driver hears of it only if the task succeeds
      return new RangeReader(
          new RangeScan(request, part.range, RangeReader::stopIfKilled), columns);
    }

    @Override
    public PartitionReader<InternalRow> createReader(InputPartition partition) {
      throw new UnsupportedOperationException("pell_range is read by columns");
    }
  }

  private final RangeScan scan;
  private final List<Column> columns;
  private final OnHeapColumnVector[] vectors;
  private final ColumnarBatch batch;

  private RangeReader(RangeScan scan, List<Column> columns) {
    this.scan = scan;
    this.columns = columns;
    vectors = OnHeapColumnVector.allocateColumns(RangeScan.CAPACITY, PellSource.schema(columns));
    batch = new ColumnarBatch(vectors);
  }

  private static byte[][] texts(Stream<String> labels) {
    return labels.map(label -> label.getBytes(StandardCharsets.UTF_8)).toArray(byte[][]::new);
  }

  /** Spark looks only between batches, and a sparse filter may not finish one for hours. */
  private static void stopIfKilled() {
    if (TaskContext.get().isInterrupted()) {
      throw new TaskKilledException("cancelled");
    }
  }

  @Override
  public boolean next() {
    if (!scan.next()) {
      return false;
    }
    for (int i = 0; i < vectors.length; i++) {
      vectors[i].reset();
      copy(columns.get(i), scan.rows(), vectors[i]);
    }
    batch.setNumRows(scan.rows().count());
    return true;
  }

  private static void copy(Column column, Rows rows, OnHeapColumnVector vector) {
    int count = rows.count();
    switch (column) {
      case A -> vector.putLongs(0, count, rows.a, 0);
      case LOG10_X -> vector.putDoubles(0, count, rows.log10X, 0);
      case X_DIGITS -> vector.putLongs(0, count, rows.digits, 0);
      case NEGATIVE_PELL -> copy(rows.negativePell, count, vector);
      case A_CLASS -> copy(rows.aClass, CLASSES, count, vector);
      case PERIOD -> vector.putLongs(0, count, rows.period, 0);
      case FORM -> copy(rows.form, FORMS, count, vector);
      case SQUAREFREE -> copy(rows.squarefree, count, vector);
      case X_MOD_A -> vector.putLongs(0, count, rows.xModA, 0);
      case UNIT_POWER -> vector.putLongs(0, count, rows.unitPower, 0);
      case UNIT_V_MOD_A -> vector.putLongs(0, count, rows.unitVModA, 0);
    }
    for (int i = 0; column.isOfTheField() && i < count; i++) {
      if (!rows.squarefree[i]) {
        vector.putNull(i);
      }
    }
  }

  private static void copy(boolean[] values, int count, OnHeapColumnVector vector) {
    for (int i = 0; i < count; i++) {
      vector.putBoolean(i, values[i]);
    }
  }

  private static void copy(byte[] ordinals, byte[][] texts, int count, OnHeapColumnVector vector) {
    for (int i = 0; i < count; i++) {
      vector.putByteArray(i, texts[ordinals[i]]);
    }
  }

  @Override
  public ColumnarBatch get() {
    return batch;
  }

  @Override
  public void close() {
    batch.close();
  }
}
