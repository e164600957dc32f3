package pell.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pell.Launcher;
import pell.Outcome;
import pell.Runs;

/** Storage that only the site's own Spark can reach: S3, and HDFS behind Kerberos. */
@Tag("extended")
class SiteStorageIT {
  private static final Path SERVICES = Launcher.ROOT.resolve(".ci/services/target");

  @TempDir Path temp;
  private final Map<String, String> environment = new HashMap<>();

  private Outcome pell(Object... args) {
    return Launcher.start(environment, args).outcome();
  }

  private static String awaitLine(Launcher server, String pattern) throws Exception {
    Pattern line = Pattern.compile(pattern);
    Runs.await(pattern, () -> line.matcher(server.soFar()).find() || !server.process().isAlive());
    Matcher found = line.matcher(server.soFar());
    assertThat(found.find()).as(server.soFar()).isTrue();
    return found.group(found.groupCount());
  }

  private Launcher s3Server(int port) throws IOException {
    Files.createDirectories(temp.resolve("s3/bucket"));
    Path settings =
        Files.writeString(
            temp.resolve("s3proxy.conf"),
            """
            s3proxy.endpoint=http://127.0.0.1:%d
            s3proxy.authorization=aws-v2-or-v4
            s3proxy.identity=test-key
            s3proxy.credential=test-secret
            s3proxy.ignore-unknown-headers=true
            jclouds.provider=filesystem
            jclouds.filesystem.basedir=%s
            """
                .formatted(port, temp.resolve("s3")));
    return new Launcher(
        temp,
        Map.of(),
        Cluster.JAVA,
        "-jar",
        SERVICES.resolve("s3proxy.jar"),
        "--properties",
        settings);
  }

  @Test
  void everyCommandReachesS3ThroughTheSitesConnector() throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    String out = "s3a://bucket/run";
    pell("status", out).refused("S3AFileSystem", "SPARK_HOME");

    Path home = temp.resolve("spark");
    environment.putAll(
        Cluster.sparkHome(home, "2.13", Cluster.SPARK_4_JARS, SERVICES.resolve("s3a")));
    // The endpoint, the region and the keys are pinned, so no default provider calls elsewhere.
    environment.put("AWS_EC2_METADATA_DISABLED", "true");
    Files.writeString(
        Files.createDirectory(home.resolve("conf")).resolve("spark-defaults.conf"),
        """
        spark.ui.enabled false
        spark.hadoop.fs.s3a.endpoint http://127.0.0.1:%d
        spark.hadoop.fs.s3a.endpoint.region us-east-1
        spark.hadoop.fs.s3a.path.style.access true
        spark.hadoop.fs.s3a.aws.credentials.provider org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider
        spark.hadoop.fs.s3a.access.key test-key
        spark.hadoop.fs.s3a.secret.key test-secret
        spark.hadoop.fs.s3a.input.stream.type classic
        spark.hadoop.fs.s3a.buffer.dir %s
        """
            .formatted(port, temp.resolve("buffer")));
    try (Launcher server = s3Server(port);
        Cluster cluster = new Cluster(temp.resolve("cluster"), 2, "--spark-home", home)) {
      awaitLine(server, "Started");
      String master = "--master=" + cluster.url("master");
      pell("search", "--to", "1e4", "--out", out, master).ok();
      Path stored = temp.resolve("s3/bucket/run");
      Files.delete(stored.resolve("run.json")); // as a kill in the middle of a commit would
      assertThat(pell("search", "--to", "3e4", "--out", out, master, "--deploy-mode=cluster").ok())
          .contains("27589");
      Runs.assertClean(stored);
      pell("verify", out, "--master=local[1]").ok();
      assertThat(pell("sql", out, "SELECT count(*) FROM solutions").ok()).contains("29827");
      assertThat(pell("status", out, "--json").ok()).contains("\"complete\":true");
      pell("report", out, "--out", temp.resolve("report.html"), "--master=local[1]").ok();
      assertThat(
              pell(
                      "bench",
                      "--workers=1",
                      "--repeats=1",
                      "--from=2",
                      "--to=1e4",
                      "--keep=records",
                      "--master=local",
                      "--scratch=s3a://bucket/scratch",
                      "--out",
                      temp.resolve("bench"))
                  .ok())
          .contains("measured,strong,1");
    }
  }

  @Test
  void aKeytabOpensSecuredHdfs() throws Exception {
    String classPath = System.getProperty("java.class.path");
    Path keytab = temp.resolve("keytab");
    Path settings = Files.writeString(temp.resolve("kdc.conf"), "kdc.bind.address=localhost\n");
    Path conf = Files.createDirectory(temp.resolve("conf"));
    String krb5 = "-Djava.security.krb5.conf=" + temp.resolve("krb5.conf");
    try (Launcher kdc =
        new Launcher(
            temp,
            Map.of(),
            Cluster.JAVA,
            "-cp",
            SERVICES.resolve("kdc") + "/*:" + classPath,
            "org.apache.hadoop.minikdc.MiniKdc",
            temp,
            settings,
            keytab,
            "hdfs/localhost",
            "HTTP/localhost",
            "user")) {
      awaitLine(kdc, "with principals");
      try (Launcher hdfs =
          new Launcher(
              temp,
              Map.of(),
              Cluster.JAVA,
              "@" + Launcher.ROOT.resolve("conf/jvm.options"),
              krb5,
              "-cp",
              classPath,
              SecureHdfs.class.getName(),
              temp)) {
        String out = awaitLine(hdfs, "Ready at (\\S+)\n") + "/run";
        environment.put("HADOOP_CONF_DIR", conf.toString());
        environment.put("PELL_JAVA_OPTS", krb5);
        environment.put("KRB5CCNAME", temp.resolve("no-tickets").toString());
        String[] login = {
          "--conf=spark.kerberos.principal=user@EXAMPLE.COM",
          "--conf=spark.kerberos.keytab=" + keytab
        };
        pell("search", "--to", "1e4", "--out", out).failed("cannot authenticate");
        pell("search", "--to", "1e4", "--out", out, login[0], login[1]).ok();

        Path home = temp.resolve("spark");
        environment.putAll(Cluster.sparkHome(home, "2.13", Cluster.SPARK_4_JARS));
        Files.writeString(
            Files.createDirectory(home.resolve("conf")).resolve("spark-defaults.conf"),
            "spark.ui.enabled false\nspark.driver.extraJavaOptions "
                + krb5
                + "\nspark.executor.extraJavaOptions "
                + krb5
                + "\nspark.executor.extraClassPath "
                + conf);
        String local = "--master=local[2]";
        assertThat(pell("search", "--to", "3e4", "--out", out, local, login[0], login[1]).ok())
            .contains("27589");
        pell("verify", out, local, login[0], login[1]).ok();

        // A standalone cluster gives its executors no tokens, which the probe finds at once.
        try (Cluster cluster = new Cluster(temp.resolve("cluster"), 1)) {
          String master = "--master=" + cluster.url("master");
          pell(
                  "search",
                  "--to",
                  "1e5",
                  "--out",
                  out,
                  master,
                  login[0],
                  login[1],
                  "--conf=spark.task.maxFailures=1")
              .failed("Waiting for executors", "cannot authenticate");
        }
      }
    }
  }
}
