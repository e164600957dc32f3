package pell.internal.cli.estimate;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import pell.internal.question.PartialAnswer;
import pell.internal.question.Question;
import pell.internal.scan.piece.Range;
import pell.internal.scan.plan.CostModel;
import pell.internal.scan.plan.Planner;

/** Times short stretches of the real scan, with Parquet's encoding and without storage. */
final class Sampler {
  /** Single A differ a hundredfold in cost, so a sample needs this many. */
  private static final int MIN_VALUES = 256;

  /** A sample that the model takes for far shorter may stop after this long. */
  private static final double MAX_SECONDS = 1.5;

  /**
   * What a sample showed.
   *
   * @param seconds measured over modelled
   * @param bytes measured over modelled, for the bytes that grow with a piece's length
   * @param bytesEach what a piece takes besides, whatever its length
   */
  record Ratios(double seconds, double bytes, double bytesEach) {}

  private final Question question;
  private final CostModel model;

  Sampler(Question question) {
    this.question = question;
    model = question.costModel();
  }

  /** Takes a sample on several threads at once, since cores that share a chip slow each other. */
  Ratios sampleOn(int threads, long near, double seconds) {
    List<CompletableFuture<Ratios>> running = new ArrayList<>();
    for (int i = 0; i < threads; i++) {
      running.add(
          CompletableFuture.supplyAsync(
              () -> warmSample(near, seconds), job -> new Thread(job, "pell-sample").start()));
    }
    List<Ratios> all = running.stream().map(CompletableFuture::join).toList();
    return new Ratios(
        all.stream().mapToDouble(Ratios::seconds).sum() / threads,
        all.get(0).bytes(),
        all.get(0).bytesEach());
  }

  /** A new thread first reads the question, which is no part of a piece's cost. */
  private Ratios warmSample(long near, double seconds) {
    question.costModel();
    return sample(near, seconds);
  }

  /** Scans from an A for about so many modelled seconds. */
  Ratios sample(long near, double seconds) {
    // A user's expressions may fail outside the range, so their samples stay within it.
    Range room =
        model.isFitted()
            ? new Range(affordable(near, seconds), Range.ALL.to())
            : new Range(near, question.range().to());
    long to = Math.max(Planner.prefix(room, seconds, model).to(), room.from() + MIN_VALUES - 1);
    long start = System.nanoTime();
    PartialAnswer answer = answer(new Range(room.from(), Math.min(to, room.to())));
    double pace =
        (System.nanoTime() - start)
            / 1e9
            / model.seconds(answer.range())
            / model.shortness(answer.range());
    double growing = model.pieceBytes(answer.range());
    if (!model.isFitted() && growing == 0) {
      return new Ratios(
          pace, 0, (double) fileBytes(answer) + answer.findings().toString().length());
    }
    // Headers and footer are a third of a short sample, and next to nothing of a long piece.
    long frame = model.isFitted() && growing > 0 ? fileBytes(answer(new Range(2, 2))) : 0;
    return new Ratios(
        pace, growing == 0 ? 0 : (fileBytes(answer) - frame) / growing, (double) frame);
  }

  private static long fileBytes(PartialAnswer answer) {
    return answer.staged() == null ? 0 : answer.staged().file().bytes();
  }

  private PartialAnswer answer(Range range) {
    try {
      return question.sample(range, MAX_SECONDS);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Where one A costs too much, the sample is taken lower down and the model spans the rest. */
  private long affordable(long near, double seconds) {
    long from = Math.min(near, Range.ALL.to() - Range.ALL.to() / 1000);
    while (from > 1000 && model.seconds(new Range(from, from + MIN_VALUES)) > seconds) {
      from /= 2;
    }
    return from;
  }
}
