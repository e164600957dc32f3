package pell.internal.math.walk;

/** Walks half the period of √A for each A of a batch. All kernels give identical bits. */
public interface SizeKernel {
  /** Fills in the batch's columns. A kernel holds scratch space, so it serves one thread. */
  void walk(SizeBatch batch);

  /** Returns "vector" or "scalar". */
  String name();

  /** Returns the number of A that one instruction advances. */
  int lanes();

  /** Returns the vector kernel if this JVM was given its module, else the scalar kernel. */
  static SizeKernel fastest() {
    return hasVectors() ? new VectorKernel() : scalar();
  }

  static boolean hasVectors() {
    return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
  }

  static SizeKernel scalar() {
    return new ScalarKernel();
  }
}
