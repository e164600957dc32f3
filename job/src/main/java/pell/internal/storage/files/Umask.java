package pell.internal.storage.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.permission.FsPermission;
import org.jspecify.annotations.Nullable;

/**
 * The permissions of new files on a local disk: Hadoop's umask if somebody set it, else the
 * driver's.
 *
 * @param bits null to leave it to the kernel, which also honours a folder's default ACL
 */
public record Umask(@Nullable Integer bits) {
  private static final String DRIVER_KEY = "pell.driver.umask";

  /** Notes this process's umask for executors, which have their worker's. */
  public static void passOn(Configuration conf) {
    own().ifPresent(octal -> conf.set(DRIVER_KEY, octal));
  }

  static Umask of(Configuration conf) {
    String[] sources = conf.getPropertySources(FsPermission.UMASK_LABEL);
    if (sources != null && Arrays.stream(sources).noneMatch(s -> s.endsWith("core-default.xml"))) {
      return new Umask((int) FsPermission.getUMask(conf).toShort());
    }
    String driver = conf.get(DRIVER_KEY);
    return new Umask(
        driver == null || own().filter(driver::equals).isPresent()
            ? null
            : Integer.valueOf(driver, 8));
  }

  /** Linux shows the umask in /proc. Java has no call for it. */
  private static Optional<String> own() {
    try {
      return Files.readAllLines(Path.of("/proc/self/status")).stream()
          .filter(line -> line.startsWith("Umask:"))
          .map(line -> line.substring("Umask:".length()).strip())
          .findFirst();
    } catch (IOException notLinux) {
      return Optional.empty();
    }
  }

  void apply(Path path) throws IOException {
    if (bits != null && path.getFileSystem().supportedFileAttributeViews().contains("unix")) {
      int setGroupId = (int) Files.getAttribute(path, "unix:mode") & 02000;
      int all = Files.isDirectory(path) ? 0777 : 0666;
      Files.setAttribute(path, "unix:mode", setGroupId | (all & ~bits));
    }
  }
}
