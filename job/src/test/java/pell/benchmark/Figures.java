package pell.benchmark;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import pell.Launcher;
import pell.Pari;
import pell.Runs;
import pell.Samples;
import pell.internal.math.fraction.QuadraticInteger;
import pell.internal.math.fraction.StandardSolver;
import pell.internal.math.paper.CaseSolver;
import pell.internal.math.walk.SizeBatch;
import pell.internal.math.walk.SizeKernel;
import pell.internal.question.maxima.MaximaSummary;
import pell.internal.run.RunSummary;
import pell.internal.scan.piece.Keep;
import pell.internal.spark.search.CommitBenchmark;

/** Measures the figures of docs/performance.md. Both sides of each ratio are timed in one run. */
public final class Figures {
  private interface Figure {
    void measure() throws IOException, RunnerException;
  }

  /** The last record below 10^15 in results/heuristic-records.csv. */
  private static final String RECORD_NEAR_1E15 = "993247928289829";

  /** The last record below 10^13. */
  private static final String RECORD_NEAR_1E13 = "9987129228301";

  /** The launcher of an earlier release, to compare with. */
  static final @Nullable String RELEASED = System.getenv("PELL_RELEASED");

  private static final List<String> ONE_CORE = List.of("taskset", "-c", "0");

  private static final Map<String, Figure> FIGURES = new LinkedHashMap<>();

  /** Keeps the compiler from dropping a solver's work. */
  static @Nullable QuadraticInteger lastSolution;

  static {
    FIGURES.put("kernel", Figures::kernel);
    FIGURES.put("search", Figures::search);
    FIGURES.put("exact", Figures::exact);
    FIGURES.put("memory", Figures::memory);
    FIGURES.put("size", Figures::size);
    FIGURES.put("growth", RangeFigures::growth);
    FIGURES.put("range", RangeFigures::measure);
    FIGURES.put("classes", RangeFigures::classes);
    FIGURES.put("question", RangeFigures::question);
    FIGURES.put("crossover", Figures::crossover);
    FIGURES.put("records", Figures::records);
    FIGURES.put("maxima", Figures::maxima);
    FIGURES.put("heuristic", Figures::heuristic);
    FIGURES.put("huge", Figures::huge);
    FIGURES.put("cores", Figures::cores);
    FIGURES.put("commits", () -> commits(Keep.RECORDS));
    FIGURES.put("files", () -> commits(Keep.ALL));
    FIGURES.put("estimate", Figures::estimate);
  }

  private Figures() {}

  public static void main(String[] names) throws IOException, RunnerException {
    if (names.length == 0 || !FIGURES.keySet().containsAll(List.of(names))) {
      System.err.println("Name one or more of: " + String.join(" ", FIGURES.keySet()));
      System.exit(2);
    }
    for (String name : names) {
      FIGURES.get(name).measure();
    }
  }

  private static void kernel() throws RunnerException {
    ratio(
        "us an A near 10^8",
        "vector kernel",
        jmh("vectorWalk", 1e8),
        "scalar kernel",
        jmh("scalarWalk", 1e8));
  }

  /** PARI/GP runs before and after, since a shared machine's speed drifts. */
  private static void search() throws IOException {
    long[] as = KernelBenchmark.sample(100_000_000, 40_000);
    double before = Pari.microsEach("quadunit(4*A)", Arrays.copyOfRange(as, 0, 20_000));
    double ours = oneCoreNanosEach("--from", "1e8", "--to", "1.2e8-1") / 1000;
    double after = Pari.microsEach("quadunit(4*A)", Arrays.copyOfRange(as, 20_000, as.length));
    ratio("us an A from 10^8", "search", ours, "quadunit", (before + after) / 2);
  }

  /** The three take turns, on a twentieth of the range at a time. */
  private static void exact() throws IOException {
    double cases = 0;
    double pari = 0;
    double standard = 0;
    for (long end = 100_000; end <= 2_000_000; end += 100_000) {
      long[] as = Samples.nonSquares(Math.max(2, end - 100_000), end - 1);
      cases += secondsForAll(as, CaseSolver::solve);
      pari +=
          Pari.seconds(
              "", "for(A = " + as[0] + ", " + (end - 1) + ", if(!issquare(A), quadunit(4*A)))");
      standard += secondsForAll(as, StandardSolver::solve);
    }
    ratio("s for all A < 2*10^6", "case solver", cases, "quadunit", pari);
    ratio("s for all A < 2*10^6", "case solver", cases, "standard", standard);
  }

  private static double secondsForAll(long[] as, Function<BigInteger, QuadraticInteger> solver) {
    long start = System.nanoTime();
    for (long a : as) {
      lastSolution = solver.apply(BigInteger.valueOf(a));
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private static void memory() throws IOException {
    Path log = Files.createTempFile("pell", ".gc");
    for (String rows : List.of("1e7", "1e8")) {
      run(List.of("env", "PELL_JAVA_OPTS=-Xmx1g -Xlog:gc:" + log + "::filecount=0"), "--to", rows);
      long peak =
          Pattern.compile("->(\\d+)M")
              .matcher(Files.readString(log))
              .results()
              .mapToLong(match -> Long.parseLong(match.group(1)))
              .max()
              .orElseThrow();
      say("%s rows in a 1 GB heap: at most %d MB in use after a collection", rows, peak);
    }
    Files.delete(log);
  }

  private static void size() throws IOException, RunnerException {
    double ours = jmh("oneSize", 1e12);
    long[] as = KernelBenchmark.sample(1_000_000_000_000L, 500);
    ratio(
        "us an A near 10^12",
        "one size",
        ours,
        "quadclassunit",
        Pari.microsEach("quadclassunit(4*A)", as));
    ratio(
        "us an A near 10^12",
        "one size",
        ours,
        "quadregulator",
        Pari.microsEach("quadregulator(4*A)", as));
  }

  /** The most that a second core can give here: the bare kernel, with no Spark and no files. */
  private static void cores() {
    walksIn2Seconds();
    for (int repeat = 0; repeat < 5; repeat++) {
      long one = walksIn2Seconds();
      long two = IntStream.range(0, 2).parallel().mapToLong(i -> walksIn2Seconds()).sum();
      say("two threads of the kernel near 10^9: %.2f times one", (double) two / one);
    }
  }

  private static long walksIn2Seconds() {
    SizeKernel kernel = SizeKernel.fastest();
    SizeBatch batch = new SizeBatch(4096);
    Arrays.stream(KernelBenchmark.sample(1_000_000_000, 4096)).forEach(batch::add);
    long walks = 0;
    for (long end = System.nanoTime() + 2_000_000_000; System.nanoTime() < end; walks++) {
      kernel.walk(batch);
    }
    return walks;
  }

  private static void crossover() throws RunnerException {
    for (double near : new double[] {1e4, 1e5, 1e6}) {
      ratio(
          "us an A near " + (long) near,
          "giant steps",
          jmh("giantSteps", near),
          "scalar walk",
          jmh("scalarWalk", near));
    }
  }

  /** Each range starts at a record, so that the threshold is the real one. */
  private static void records() throws IOException {
    for (String[] range :
        new String[][] {{RECORD_NEAR_1E13, "1.3e11"}, {RECORD_NEAR_1E15, "7e10"}}) {
      RunSummary run = proven(Launcher.PELL, range[0], range[1]);
      say(
          "proven records from %s: %.3g A a second, %.4f%% of A need a witness",
          range[0],
          1e9 / nanosEach(run),
          100.0 * MaximaSummary.of(run.json()).counts().excludedByWitness() / run.range().length());
      if (RELEASED != null) {
        ratio(
            "  ns an A",
            "now",
            nanosEach(run),
            "released",
            nanosEach(proven(Path.of(RELEASED), range[0], range[1])));
      }
    }
  }

  private static RunSummary proven(Path launcher, String from, String length) throws IOException {
    return run(
        ONE_CORE, launcher, "--keep", "records", "--from", from, "--to", from + "+" + length);
  }

  private static void maxima() throws IOException {
    double pruned = oneCoreNanosEach("--from", "1e10", "--to", "1.05e10", "--keep", "maxima");
    ratio(
        "ns an A from 10^10",
        "--keep maxima",
        pruned,
        "--keep all",
        oneCoreNanosEach("--from", "1e10", "--to", "1.0005e10"));
  }

  private static void heuristic() throws IOException {
    long start = System.nanoTime();
    run(List.of("taskset", "-c", "0,1"), "--to", "1e12", "--heuristic");
    say(
        "heuristic records to 10^12 on two cores: %.1f s for the whole command",
        (System.nanoTime() - start) / 1e9);
  }

  private static void commits(Keep keep) {
    System.out.print(
        new Launcher(
                Path.of("").toAbsolutePath(),
                Map.of(),
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "@" + Launcher.ROOT.resolve("conf/jvm.options"),
                "-Xmx1g",
                "-Dlog4j.configurationFile=" + System.getProperty("log4j.configurationFile"),
                "-cp",
                System.getProperty("java.class.path"),
                CommitBenchmark.class.getName(),
                keep.name())
            .outcome()
            .ok());
  }

  private static void estimate() throws IOException {
    for (String search :
        List.of(
            "--to 3e7",
            "--to 1e6 --exact",
            "--to 2e9 --keep maxima",
            "--to 4e10 --keep records",
            "--from 1e13 --to 1e13+1e11 --keep records",
            "--to 3e12 --heuristic")) {
      String json =
          Launcher.pell((Object[]) ("search --estimate --json " + search).split(" ")).ok();
      ratio(
          "core seconds of " + search,
          "measured",
          run(List.of(), search.split(" ")).timings().taskSeconds(),
          "estimated",
          new ObjectMapper().readTree(json).get("core_seconds").asDouble());
    }
  }

  /** The last record below 10^12. PARI/GP's unit has norm −1, so it is squared. */
  private static void huge() throws IOException {
    long a = 993_965_199_109L;
    long start = System.nanoTime();
    int printed = Launcher.run("taskset", "-c", "0,1", Launcher.PELL, "solve", a).ok().length();
    double ours = (System.nanoTime() - start) / 1e9;
    double pari = Pari.seconds("", "u = quadunit(4*" + a + ")^2; print(imag(u)); print(real(u))");
    say(
        "s for the %,d characters of A = %d: solve %.2f (whole command), PARI/GP %.2f, ours over theirs %.2f",
        printed, a, ours, pari, ours / pari);
  }

  /** Pins the whole JVM, with its compiler and collector, to one core. Start-up is left out. */
  static double oneCoreNanosEach(Path launcher, String... options) throws IOException {
    return nanosEach(run(ONE_CORE, launcher, options));
  }

  static double oneCoreNanosEach(String... options) throws IOException {
    return oneCoreNanosEach(Launcher.PELL, options);
  }

  private static double nanosEach(RunSummary run) {
    return 1e9 * run.timings().workSeconds() / run.range().length();
  }

  private static RunSummary run(List<String> prefix, String... options) throws IOException {
    return run(prefix, Launcher.PELL, options);
  }

  private static RunSummary run(List<String> prefix, Path launcher, String... options)
      throws IOException {
    Path out = Launcher.ROOT.resolve("job/target/benchmark-" + UUID.randomUUID());
    List<Object> command = new ArrayList<>(prefix);
    command.addAll(List.of(launcher, "search", "--out", out));
    command.addAll(List.of(options));
    Launcher.run(command.toArray()).ok();
    RunSummary manifest = Runs.summary(out);
    PathUtils.deleteDirectory(out);
    return manifest;
  }

  private static double jmh(String method, double near) throws RunnerException {
    var options =
        new OptionsBuilder()
            .include("KernelBenchmark." + method)
            .param("near", Long.toString((long) near))
            .verbosity(VerboseMode.SILENT);
    return new Runner(options.build()).runSingle().getPrimaryResult().getScore();
  }

  static void ratio(String unit, String ours, double ourCost, String theirs, double theirCost) {
    say(
        "%s: %s %.4g, %s %.4g, ratio %.3g",
        unit, ours, ourCost, theirs, theirCost, theirCost / ourCost);
  }

  static void say(String pattern, Object... values) {
    System.out.println(String.format(Locale.ROOT, pattern, values));
  }
}
