package pell.internal.cli;

import java.io.IOException;
import pell.internal.cli.output.Summary;
import pell.internal.run.RunSummary;
import pell.internal.storage.files.RunFolder;

/** A run cannot be read as it stands. The message names the fault and the cure. */
final class DamagedRunException extends IOException {
  private static final long serialVersionUID = 1L;

  private DamagedRunException(RunFolder folder, String fault, String cure) {
    super(folder + " is damaged: " + fault + ". To repair it: " + cure);
  }

  /** For a fault that a search finds by itself. */
  static DamagedRunException forASearch(RunFolder folder, RunSummary run, String fault) {
    return new DamagedRunException(folder, fault, Summary.searchCommand(folder, run.question()));
  }

  /** For changed bytes in a table that may be too large for a search to read through. */
  static DamagedRunException forVerifying(RunFolder folder, RunSummary run, String fault) {
    return new DamagedRunException(
        folder,
        fault,
        Summary.verifyCommand(folder) + "; " + Summary.searchCommand(folder, run.question()));
  }
}
