package pell.internal.storage.journal;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Properties;

/**
 * The code that computed something.
 *
 * @param commit its Git commit, with "-dirty" if the sources differed from that
 */
public record Build(String version, String commit) implements Serializable {
  /** Format 1 did not record the build, and a build outside Git has no commit. */
  public static final Build UNKNOWN = new Build("unknown", "unknown");

  public static final Build CURRENT = current();

  private static Build current() {
    Properties maven = load("version.properties");
    Properties git = load("git.properties");
    String commit = git.getProperty("git.commit.id", UNKNOWN.commit);
    return new Build(
        maven.getProperty("version", UNKNOWN.version),
        Boolean.parseBoolean(git.getProperty("git.dirty")) ? commit + "-dirty" : commit);
  }

  private static Properties load(String name) {
    Properties properties = new Properties();
    try (InputStream in = Build.class.getResourceAsStream("/pell/build/" + name)) {
      if (in != null) {
        properties.load(in);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return properties;
  }
}
