package pell.it;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.security.UserGroupInformation;

/**
 * HDFS behind Kerberos, in a process of its own, since Hadoop's security is global to a JVM. It
 * writes its clients' settings into the folder that holds the keytab.
 */
final class SecureHdfs {
  static final String SERVER = "hdfs/localhost@EXAMPLE.COM";

  private SecureHdfs() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Path folder = Path.of(args[0]);
    Configuration client = new Configuration(false);
    Map.of(
            "hadoop.security.authentication", "kerberos",
            "dfs.data.transfer.protection", "authentication",
            "dfs.namenode.kerberos.principal", SERVER,
            "dfs.datanode.kerberos.principal", SERVER,
            "dfs.replication", "1")
        .forEach(client::set);
    Configuration conf = new Configuration();
    client.forEach(setting -> conf.set(setting.getKey(), setting.getValue()));
    conf.set("dfs.namenode.keytab.file", folder + "/keytab");
    conf.set("dfs.datanode.keytab.file", folder + "/keytab");
    conf.set("dfs.web.authentication.kerberos.principal", "HTTP/localhost@EXAMPLE.COM");
    conf.setBoolean("dfs.block.access.token.enable", true);
    conf.setBoolean("ignore.secure.ports.for.testing", true);
    UserGroupInformation.setConfiguration(conf);
    try (MiniDFSCluster hdfs = Cluster.hdfs(folder.resolve("hdfs"), conf)) {
      hdfs.getFileSystem()
          .setPermission(new org.apache.hadoop.fs.Path("/"), new FsPermission("777"));
      client.set("fs.defaultFS", "hdfs://localhost:" + hdfs.getNameNodePort());
      try (OutputStream file = Files.newOutputStream(folder.resolve("conf/core-site.xml"))) {
        client.writeXml(file);
      }
      System.out.println("Ready at " + client.get("fs.defaultFS"));
      Thread.currentThread().join();
    }
  }
}
