package pell.benchmark;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import pell.Samples;
import pell.internal.math.infrastructure.Sizes;
import pell.internal.math.walk.SizeBatch;
import pell.internal.math.walk.SizeKernel;

/** The time for one size, by each method, on a seeded sample of A just above {@code near}. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(KernelBenchmark.COUNT)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class KernelBenchmark {
  static final int COUNT = 1 << 14;

  @Param("100000000")
  public long near;

  private final SizeBatch batch = new SizeBatch(COUNT);
  private final SizeKernel vector = SizeKernel.fastest();
  private final Sizes sizes = new Sizes();
  private long[] as;

  static long[] sample(long near, int count) {
    return Samples.random(1, count, near, near + near / 5);
  }

  @Setup
  public void fill() {
    as = sample(near, COUNT);
    Arrays.stream(as).forEach(batch::add);
  }

  @Benchmark
  public SizeBatch vectorWalk() {
    vector.walk(batch);
    return batch;
  }

  @Benchmark
  public SizeBatch scalarWalk() {
    SizeKernel.scalar().walk(batch);
    return batch;
  }

  @Benchmark
  public double oneSize() {
    return Arrays.stream(as).mapToDouble(a -> sizes.of(a).log10X()).sum();
  }

  @Benchmark
  public double giantSteps() {
    double sum = 0;
    for (long a : as) {
      sum += sizes.byGiantSteps(a).log10X();
    }
    return sum;
  }
}
