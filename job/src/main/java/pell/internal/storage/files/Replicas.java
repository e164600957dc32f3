package pell.internal.storage.files;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import org.apache.hadoop.fs.BlockLocation;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.net.NetUtils;

/** Tells a lost HDFS block from one whose data nodes are out of reach: both fail a read alike. */
final class Replicas {
  private static final int CONNECT_MILLIS = 5000;

  private Replicas() {}

  /** Tells whether the name node lists a sound replica on a data node that does not answer. */
  static boolean anyOutOfReach(FileSystem fs, Path file) throws IOException {
    boolean byName = fs.getConf().getBoolean("dfs.client.use.datanode.hostname", false);
    for (BlockLocation block : fs.getFileBlockLocations(file, 0, Long.MAX_VALUE)) {
      for (int i = 0; !block.isCorrupt() && i < block.getNames().length; i++) {
        InetSocketAddress node = NetUtils.createSocketAddr(block.getNames()[i]);
        if (!answers(byName ? new InetSocketAddress(block.getHosts()[i], node.getPort()) : node)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean answers(InetSocketAddress node) {
    try (Socket socket = new Socket()) {
      socket.connect(node, CONNECT_MILLIS);
      return true;
    } catch (IOException silent) {
      return false;
    }
  }
}
