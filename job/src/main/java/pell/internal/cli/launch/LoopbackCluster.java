package pell.internal.cli.launch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A standalone cluster on this machine, run by submit-scripts/cluster until closed. */
public final class LoopbackCluster implements AutoCloseable {
  private final Path folder;

  public LoopbackCluster(Path folder, int workers) throws IOException {
    this.folder = folder;
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  try {
                    close();
                  } catch (IOException e) {
                    throw new UncheckedIOException(e);
                  }
                }));
    script("start", Integer.toString(workers), "--port", "0");
  }

  public String master() throws IOException {
    return Files.readString(folder.resolve("master.url")).strip();
  }

  @Override
  public synchronized void close() throws IOException {
    if (Files.exists(folder.resolve("master.pid"))) {
      script("stop");
    }
  }

  private void script(String... args) throws IOException {
    List<String> command =
        new ArrayList<>(List.of(SparkSubmit.home().resolve("submit-scripts/cluster").toString()));
    command.addAll(List.of(args));
    command.addAll(List.of("--dir", folder.toString()));
    Process script =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    if (script.onExit().join().exitValue() != 0) {
      throw new IOException(
          "could not " + args[0] + " the loopback cluster; its logs are in " + folder);
    }
  }
}
