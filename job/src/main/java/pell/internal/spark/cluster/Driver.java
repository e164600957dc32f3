package pell.internal.spark.cluster;

import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * A command's Spark context, started when first needed.
 *
 * <p>YARN's application master fails a driver that ends without a context, or has none after 100
 * seconds. So there it starts at once, before any look at the run.
 */
public final class Driver implements AutoCloseable {
  private final SparkSettings settings;
  private final String name;
  private @Nullable JavaSparkContext context;

  public Driver(SparkSettings settings, String name) {
    this.settings = settings;
    this.name = name;
    if (SparkSettings.isInCluster() && "yarn".equals(System.getProperty("spark.master"))) {
      context = settings.startContext(name);
    }
  }

  public SparkWorkers workers() {
    if (context == null) {
      context = settings.startContext(name);
    }
    return new SparkWorkers(context);
  }

  @Override
  public void close() {
    if (context != null) {
      context.close();
    }
  }
}
