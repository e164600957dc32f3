package pell;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/** The local disk under the scheme faulty:, with a fault at its n-th operation. */
public final class FaultyFileSystem extends RawLocalFileSystem {
  /** What happens at the n-th operation. */
  public enum Fault {
    /** It fails, once. */
    ONCE,
    /** It takes effect and then fails, once. */
    AFTER_EFFECT,
    /** It fails, and so does every repeat of it on that path. */
    LASTING,
    /** It and all that follow fail, as if the process had stopped there. */
    STOP
  }

  private interface Operation<T> {
    T run() throws IOException;
  }

  private static final ThreadLocal<Boolean> INSIDE = ThreadLocal.withInitial(() -> false);
  private static final AtomicInteger COUNT = new AtomicInteger();
  private static volatile Fault fault = Fault.ONCE;
  private static volatile int faultAt;
  private static volatile String struck;
  private static volatile boolean overwrites;

  /** Settings that serve the scheme, and that retry a failure just once. */
  public static Configuration conf() {
    Configuration conf = new Configuration(false);
    conf.set("fs.faulty.impl", FaultyFileSystem.class.getName());
    conf.set("pell.storage.retry", "0s");
    conf.set("pell.storage.commit.retry", "0s");
    return conf;
  }

  /** Plans a fault. {@code replacing} says whether a rename replaces a file, as POSIX's does. */
  public static void arm(Fault kind, int n, boolean replacing) {
    fault = kind;
    faultAt = n;
    struck = null;
    overwrites = replacing;
    COUNT.set(0);
  }

  /** Ends the faults, and returns the operation that was struck, or null. */
  public static String disarm() {
    String operation = struck;
    arm(Fault.ONCE, 0, overwrites);
    return operation;
  }

  private static <T> T attempt(String verb, Path path, Operation<T> operation) throws IOException {
    if (INSIDE.get()) {
      return operation.run();
    }
    String name = verb + " " + path;
    boolean first = COUNT.incrementAndGet() == faultAt;
    struck = first ? name : struck;
    boolean fails =
        first
            || (struck != null
                && (fault == Fault.STOP || (fault == Fault.LASTING && name.equals(struck))));
    INSIDE.set(true);
    try {
      if (!fails) {
        return operation.run();
      }
      if (fault == Fault.AFTER_EFFECT && operation.run() instanceof Closeable stream) {
        stream.close();
      }
    } finally {
      INSIDE.set(false);
    }
    // Hadoop's own local file system reports these two in this misleading way.
    throw verb.equals("open") || verb.equals("list")
        ? new FileNotFoundException(path + " (injected fault)")
        : new IOException("injected fault");
  }

  @Override
  public URI getUri() {
    return URI.create("faulty:///");
  }

  @Override
  public String getScheme() {
    return "faulty";
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    return attempt("status", path, () -> super.getFileStatus(path));
  }

  @Override
  public FileStatus[] listStatus(Path path) throws IOException {
    return attempt("list", path, () -> super.listStatus(path));
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    return attempt("open", path, () -> super.open(path, bufferSize));
  }

  @Override
  public FSDataOutputStream create(Path path, boolean overwrite, int bufferSize)
      throws IOException {
    OutputStream file = attempt("create", path, () -> new FileOutputStream(pathToFile(path)));
    OutputStream closing =
        new FilterOutputStream(file) {
          private final ByteArrayOutputStream held = new ByteArrayOutputStream();

          @Override
          public void write(int one) {
            held.write(one);
          }

          @Override
          public void close() throws IOException {
            try (file) { // a fault leaves half of the file
              byte[] bytes = held.toByteArray();
              int half = bytes.length / 2;
              file.write(bytes, 0, half);
              attempt(
                  "close",
                  path,
                  () -> {
                    file.write(bytes, half, bytes.length - half);
                    return true;
                  });
            }
          }
        };
    return new FSDataOutputStream(closing, null);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    return attempt(
        "rename", to, () -> (overwrites || !pathToFile(to).exists()) && super.rename(from, to));
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    return attempt("delete", path, () -> super.delete(path, recursive));
  }

  @Override
  public boolean mkdirs(Path path) throws IOException {
    return attempt("mkdirs", path, () -> super.mkdirs(path));
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {}
}
