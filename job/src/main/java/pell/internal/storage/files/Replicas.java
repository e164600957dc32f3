package pell.internal.storage.files;

import java.io.IOException;
import org.apache.hadoop.fs.BlockLocation;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.protocol.HdfsConstants.DatanodeReportType;
import org.apache.hadoop.ipc.RemoteException;
import org.apache.hadoop.security.AccessControlException;

/**
 * Tells an HDFS block that is corrupt from one that is out of reach: both fail a read alike.
 *
 * <p>The name node forgets the replicas on a data node that it has marked dead, and calls a block
 * corrupt when all that it still knows of are. So neither a missing block nor that verdict alone
 * shows that the data is gone. The source is Hadoop's {@code BlockManager.createLocatedBlock}.
 */
final class Replicas {
  private Replicas() {}

  /** Returns damage if every replica of some block is known to be corrupt, and else advice. */
  static IOException diagnose(DistributedFileSystem hdfs, Path file) throws IOException {
    FileStatus status = hdfs.getFileStatus(file);
    for (BlockLocation block : hdfs.getFileBlockLocations(file, 0, Long.MAX_VALUE)) {
      boolean allListed =
          !status.isErasureCoded() && block.getNames().length >= status.getReplication();
      if (block.isCorrupt() && (allListed || everyNodeHasReported(hdfs))) {
        return new DamagedFileException("every replica of one of its blocks is corrupt");
      }
    }
    return new IOException(
        "HDFS cannot serve one of its blocks just now, so nothing is given up. Bring back any data"
            + " node that is down, and repeat the command. If 'hdfs fsck' shows that the block is"
            + " gone for good, delete the file with 'hdfs dfs -rm' and repeat the search, which"
            + " repairs the run");
  }

  private static boolean everyNodeHasReported(DistributedFileSystem hdfs) throws IOException {
    try {
      return !hdfs.isInSafeMode()
          && hdfs.getDataNodeStats(DatanodeReportType.DEAD).length == 0
          && hdfs.getDataNodeStats(DatanodeReportType.IN_MAINTENANCE).length == 0;
    } catch (RemoteException | AccessControlException refused) { // some tell only a superuser
      return false;
    }
  }
}
