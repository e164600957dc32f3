package pell.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pell.Runs;
import pell.internal.question.Inspection;
import pell.internal.question.Question;
import pell.internal.scan.piece.Keep;
import pell.internal.scan.piece.Range;
import pell.internal.spark.search.Searches;
import pell.internal.storage.files.RunFolder;
import pell.internal.storage.files.StorageException;

/** A read that goes wrong without failing says nothing of the file. */
class UnsteadyStorageTest {
  /** Serves the first read of each file that has a twin from that twin. */
  public static final class UnsteadyFileSystem extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("unsteady:///");
    }

    @Override
    public String getScheme() {
      return "unsteady";
    }

    @Override
    public FSDataInputStream open(org.apache.hadoop.fs.Path path, int bufferSize)
        throws IOException {
      Path twin = twinOf(pathToFile(path).toPath());
      if (!Files.exists(twin)) {
        return super.open(path, bufferSize);
      }
      FSDataInputStream in = super.open(new org.apache.hadoop.fs.Path(twin.toString()), bufferSize);
      Files.delete(twin);
      return in;
    }
  }

  private static Path twinOf(Path file) {
    return file.resolveSibling("_twin-" + file.getFileName());
  }

  @ParameterizedTest
  @ValueSource(strings = {"run.json", "_pell/settings", "_pell/journal", "solutions", "records"})
  void aShortOrGarbledReadStopsTheSearchAndCostsNothing(String name, @TempDir Path out)
      throws IOException {
    Question question = Runs.forMaxima(new Range(2, 3000), Keep.ALL);
    Searches.inThread(Runs.folder(out), question, 1000);
    Configuration conf = new Configuration(false);
    conf.set("fs.unsteady.impl", UnsteadyFileSystem.class.getName());
    RunFolder folder = RunFolder.at("unsteady://" + out, conf);
    Path file =
        Files.isDirectory(out.resolve(name))
            ? out.resolve(name).resolve(folder.list(name).get(0))
            : out.resolve(name);
    byte[] garbled = Files.readAllBytes(file);
    garbled[0] ^= 1;

    for (byte[] served : List.of(new byte[0], garbled)) {
      Files.write(twinOf(file), served);
      assertThatThrownBy(() -> Searches.inThread(folder, question, 1000))
          .isInstanceOf(StorageException.class)
          .hasMessageContaining(file.getFileName().toString());
      assertThat(Searches.inThread(folder, question, 1000)).isEmpty();
    }
    assertThat(out.resolve(RunFolder.SET_ASIDE)).doesNotExist();
  }

  @Test
  void aCheckThatFailsForAnotherReasonCondemnsNothing(@TempDir Path out) throws IOException {
    Searches.inThread(Runs.folder(out), Runs.forMaxima(new Range(2, 99), Keep.ALL), 1000);
    Inspection inspection = new Inspection(Runs.folder(out), 1);
    assertThatThrownBy(
            () ->
                inspection.read(
                    Runs.pieces(out).get(0).file(),
                    rows -> {
                      throw new IOException("the decompressor has no memory");
                    }))
        .hasMessageContaining("no memory");
    assertThat(inspection.verdict().faults()).isEmpty();
  }
}
