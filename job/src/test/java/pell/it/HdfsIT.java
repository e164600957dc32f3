package pell.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.DFSTestUtil;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.hdfs.protocol.ExtendedBlock;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pell.Outcome;
import pell.Runs;
import pell.internal.cli.InProcess;
import pell.internal.storage.journal.Piece;

/** The ways in which HDFS fails and the limits that it sets, and viewfs in front of it. */
class HdfsIT {
  private static final String FOLDER_LIMIT = "dfs.namenode.fs-limits.max-directory-items";
  private static final int ITEMS = 40;

  @TempDir static Path temp;
  private static MiniDFSCluster hdfs;

  @BeforeAll
  static void start() throws IOException {
    Configuration conf = new Configuration();
    conf.setInt(FOLDER_LIMIT, ITEMS);
    hdfs = Cluster.hdfs(temp, conf);
  }

  @AfterAll
  static void stop() {
    hdfs.close();
  }

  private static String onHdfs(String name) {
    return "hdfs://127.0.0.1:" + hdfs.getNameNodePort() + "/" + name;
  }

  /** With a client of its own, which gives up on a block quickly. */
  private static Outcome pell(Object... args) {
    Stream<String> settings =
        Stream.of(
                "fs.hdfs.impl.disable.cache=true",
                "dfs.client.retry.window.base=10",
                "dfs.replication=1",
                "pell.storage.retry=0s")
            .map(setting -> "--conf=spark.hadoop." + setting);
    return InProcess.pell(Stream.concat(Stream.of(args), settings).toArray());
  }

  private static ExtendedBlock firstBlock(String out, String name) throws IOException {
    List<String> files = name.endsWith(".json") ? List.of("") : Runs.folder(out).list(name);
    return DFSTestUtil.getFirstBlock(
        hdfs.getFileSystem(), Runs.folder(out).path(name + "/" + files.get(0)));
  }

  @ParameterizedTest
  @CsvSource({
    "solutions, corrupt, is damaged",
    "records, missing, is damaged",
    "run.json, corrupt, run.json is damaged",
    "_pell/journal, missing, no piece covers"
  })
  void aBadBlockIsFoundAndRepaired(String name, String damage, String fault) throws IOException {
    String out = onHdfs(damage + "-" + name.replace('/', '-'));
    pell("search", "--to", "1e4", "--out", out).ok();
    if (damage.equals("corrupt")) {
      hdfs.corruptBlockOnDataNodes(firstBlock(out, name));
    } else {
      hdfs.corruptBlockOnDataNodesByDeletingBlockFile(firstBlock(out, name));
    }
    pell("verify", out).failed(fault);
    pell("search", "--to", "1e4", "--out", out).ok();
    pell("verify", out).ok();
    Runs.assertClean(out);
  }

  @Test
  void aCorruptStretchOfTheJournalCostsOnlyItsOwnLine() throws IOException {
    String out = onHdfs("salvaged");
    for (String to : List.of("1e4", "2e4", "3e4")) {
      pell("search", "--to", to, "--out", out).ok();
    }
    List<Piece> before = Runs.pieces(out);
    hdfs.getMaterializedReplica(0, firstBlock(out, "_pell/journal")).corruptData();
    assertThat(pell("search", "--to", "3e4", "--out", out).err()).contains("is damaged");
    assertThat(Runs.pieces(out)).filteredOn(before::contains).isNotEmpty();
    Runs.assertClean(out);
  }

  @Test
  void aDataNodeThatIsDownIsNoDamage() throws IOException {
    String out = onHdfs("down");
    pell("search", "--to", "1e4", "--out", out).ok();
    List<String> before = Runs.folder(out).list("_pell");
    MiniDFSCluster.DataNodeProperties node = hdfs.stopDataNode(0);
    try {
      pell("verify", out).failed("cannot read", "BlockMissingException");
      pell("search", "--to", "1e4", "--out", out).failed("cannot read");
    } finally {
      hdfs.restartDataNode(node, true);
      hdfs.waitActive();
      hdfs.triggerBlockReports();
    }
    assertThat(Runs.folder(out).list("_pell")).isEqualTo(before);
    assertThat(pell("search", "--to", "1e4", "--out", out).ok()).contains("already complete");
  }

  @Test
  void theSolutionsTableStaysWithinAFolder() throws IOException {
    String out = onHdfs("crowded");
    // Left to itself, this search would be cut into more pieces than a folder here can hold.
    pell(
            "search",
            "--from",
            "1e12",
            "--to",
            "1e12+1.5e5",
            "--out",
            out,
            "--master",
            "local[8]",
            "--conf=spark.hadoop." + FOLDER_LIMIT + "=" + ITEMS)
        .ok();
    assertThat(Runs.folder(out).list("solutions")).hasSize(ITEMS / 4);
    pell(
            "search",
            "--from",
            "1e12",
            "--to",
            "1e12+2e5",
            "--out",
            out,
            "--conf=spark.hadoop." + FOLDER_LIMIT + "=" + ITEMS / 4)
        .refused("limit of 10 files", FOLDER_LIMIT);
  }

  @Test
  void viewfsLeadsToTheSameRun() throws IOException {
    hdfs.getFileSystem().mkdirs(new org.apache.hadoop.fs.Path("/mounted"));
    String table = "--conf=spark.hadoop.fs.viewfs.mounttable.site.link./data=" + onHdfs("mounted");
    String out = "viewfs://site/data/runs/first";
    pell("search", "--to", "1e4", "--out", out, table).ok();
    pell("search", "--to", "3e4", "--out", out, table).ok();
    Runs.assertClean(onHdfs("mounted/runs/first"));
    pell("verify", out, table).ok();
    assertThat(pell("status", out, table).ok()).contains("complete");
    assertThat(pell("sql", out, "SELECT count(*) FROM solutions", table).ok()).contains("29827");
    pell("search", "--to", "1e4", "--out", "viewfs://site/unmounted/run", table)
        .failed("unmounted");
  }
}
