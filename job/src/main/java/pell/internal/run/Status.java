package pell.internal.run;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pell.internal.question.Question;
import pell.internal.storage.files.RunFolder;

/**
 * The state of a run, found without a lock and without writing.
 *
 * @param damage what a search would have to repair, if anything
 * @param boundKnown false if both copies of the summary are lost, and {@code --to} with them
 */
public record Status(RunSummary run, boolean live, @Nullable String damage, boolean boundKnown) {
  public static Status of(RunFolder folder, Question.Reader reader) throws IOException {
    RunMetadata.require(folder, reader); // refuses at once, before the wait for a heartbeat
    boolean live = RunLock.isHeld(folder);
    RunMetadata metadata = RunMetadata.require(folder, reader);
    RunSummary run = metadata.summary();
    Optional<Damage> damage = Damage.find(folder, run, run.question().storedTables(), reader);
    return new Status(
        damage.isPresent() ? metadata.recount(damage.get().ranges()) : run,
        live,
        damage.map(Damage::toString).orElse(null),
        metadata.stored().isPresent());
  }
}
