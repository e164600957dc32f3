package pell.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pell.Launcher;
import pell.Outcome;
import pell.Runs;
import pell.internal.math.walk.SizeKernel;
import pell.internal.scan.FullScan;
import pell.internal.scan.piece.Range;

/** A run whose journal is larger than the driver's heap. */
@Tag("extended")
class LargeRunIT {
  private static final int PIECES = 1_000_000;

  @TempDir Path out;

  /** Writes a killed search of records in format 1, with one A in each piece. */
  private void storeFormat1() throws IOException {
    var records =
        FullScan.scan(new Range(2, PIECES + 1), SizeKernel.fastest(), row -> {}).maxima().records();
    Path journal = Files.createDirectories(out.resolve("_pell/journal")).resolve("0000015625.log");
    try (Writer lines = Files.newBufferedWriter(journal)) {
      for (long a = 2, record = 2; a < PIECES + 2; a++) {
        record = records.contains(a) ? a : record;
        String json =
            """
            {"range":{"from":%d,"to":%1$d},"findings":{"maxima":{"records":[%d],"local_maxima":[]},\
            "tally":{"squares":0,"solved":1,"excluded_by_genus":0,"excluded_by_small_primes":0,\
            "excluded_by_witness":0,"skipped_by_heuristic":0},"missed_records":0.0},"file":null,\
            "work":{"executor":"1","kernel":"vector","lanes":8,"started":0,"seconds":1.0E-6}}"""
                .formatted(a, record);
        CRC32C crc = new CRC32C();
        crc.update(json.getBytes(StandardCharsets.UTF_8));
        lines.write(HexFormat.of().toHexDigits((int) crc.getValue()) + " " + json + "\n");
      }
    }
    Files.writeString(
        out.resolve("run.json"),
        Files.readString(Path.of("src/test/resources/run-format-1-killed/run.json"))
            .replace("9999999994000", "2")
            .replace("10000000000000", "2000000")
            .replace("\"all\"", "\"records\""));
  }

  private static Outcome inLittleMemory(Object... args) {
    return Launcher.start(Map.of("PELL_JAVA_OPTS", "-Xmx512m", "PELL_CLASS_DATA", "off"), args)
        .outcome();
  }

  @Test
  void aMillionPiecesOfFormat1Resume() throws IOException {
    storeFormat1();
    assertThat(inLittleMemory("status", out).ok()).contains("final up to 1,000,001", "A = 952429");
    Outcome search = inLittleMemory("search", "--to", "2e6", "--keep", "records", "--out", out);
    search.ok();
    assertThat(search.err()).contains("999,999 values are left");
    Runs.assertClean(out);
    assertThat(inLittleMemory("verify", out).ok()).contains("1,000,001 pieces");
  }
}
