package pell.internal.spark;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.util.List;
import org.apache.spark.serializer.KryoRegistrator;
import pell.internal.scan.piece.Maxima;
import pell.internal.scan.piece.Range;
import pell.internal.spark.search.MaximaTask;
import pell.internal.spark.search.PieceTask;
import pell.internal.spark.verify.CheckTask;
import pell.internal.storage.table.Staged;

/**
 * Registers the few small records that travel between the driver and its tasks. Its name may stand
 * in users' spark.kryo.registrator, so it does not change.
 */
public final class Registrator implements KryoRegistrator {
  @Override
  public void registerClasses(Kryo kryo) {
    // Kryo's own field serializer cannot build records.
    for (Class<?> type :
        List.of(
            PieceTask.Order.class,
            PieceTask.Result.class,
            MaximaTask.Order.class,
            Staged.class,
            Range.class,
            Maxima.class,
            CheckTask.PieceOrder.class,
            CheckTask.TableOrder.class,
            CheckTask.Verdict.class)) {
      kryo.register(type, new JavaSerializer());
    }
  }
}
