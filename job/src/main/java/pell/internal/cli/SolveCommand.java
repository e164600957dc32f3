package pell.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import pell.internal.cli.input.Arguments;
import pell.internal.cli.input.InputList;
import pell.internal.cli.output.ShownWork;
import pell.internal.math.arith.BadInputException;
import pell.internal.math.arith.Numerals;
import pell.internal.math.fraction.Work;
import pell.internal.math.general.GeneralSolver;
import pell.internal.math.huge.Allowance;
import pell.internal.math.paper.MinusThree;
import pell.internal.math.paper.Solver;
import pell.internal.math.residue.Residues;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "solve",
    description =
        "Print the least solution of y^2 - A*x^2 = N for each A. N is 1 unless --rhs says otherwise.",
    footer = {
      "",
      "Examples:",
      "  pell solve 61",
      "  pell solve 60 --rhs 4 --next 2",
      "  pell solve 10^18-11 --size",
      "  pell solve 10^18-11 --mod 10^18",
      "  pell solve 103 --method inverse --steps"
    })
final class SolveCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "A",
      arity = "0..*",
      description = "Integers above 1 that are not squares.")
  private List<String> given = new ArrayList<>();

  @Option(
      names = "--input",
      paramLabel = "FILE",
      description = "Read one A a line from a file, or from standard input if FILE is -.")
  private @Nullable String input;

  @Option(
      names = "--rhs",
      paramLabel = "N",
      defaultValue = "1",
      description = "The right side: not 0, and at most 10^24 in size.")
  private String rhs;

  @Option(
      names = "--next",
      paramLabel = "COUNT",
      defaultValue = "0",
      description = "Also print this many further solutions.")
  private String next;

  @Option(names = "--size", description = "Print only the size of x, at once, for A up to 10^18.")
  private boolean size;

  @Option(
      names = "--mod",
      paramLabel = "M",
      description = "Print x and y modulo M, at once, for A and M up to 10^18.")
  private @Nullable String mod;

  @Option(
      names = "--method",
      paramLabel = "cases|standard|differences|inverse",
      description = "Default: cases. With --rhs -3, differences is the paper's method.")
  private Solver method = Solver.CASES;

  @Option(names = "--steps", description = "Show the method's work.")
  private boolean steps;

  @Option(names = "--json", description = "Print one JSON object a line.")
  private boolean json;

  @Option(
      names = "--max-digits",
      paramLabel = "N",
      description =
          "Refuse an x with more digits. Default: 1e7; 1e5 for standard, 2e4 for differences and inverse, 1000 with --steps.")
  private @Nullable String maxDigits;

  private boolean printed;

  @Override
  public Integer call() throws IOException {
    Question question = question();
    List<BigInteger> values =
        given.stream().filter(text -> !text.equals("-")).map(Numerals::parse).toList();
    values.forEach(question::check);
    String source = input == null && given.contains("-") ? "-" : input;
    if (source == null && values.isEmpty()) {
      throw new BadInputException("give an A, as in 'pell solve 61', or --input FILE");
    }
    PrintWriter err = spec.commandLine().getErr();
    InputList list = source == null ? null : new InputList(read(source), source, err::println);
    if (list != null && list.lines().isEmpty()) {
      throw new BadInputException(source + " holds no A");
    }
    values.forEach(a -> solve(question, a));
    int status = 0;
    for (InputList.Line line : list == null ? List.<InputList.Line>of() : list.lines()) {
      try {
        BigInteger a = Objects.requireNonNull(list).value(line);
        question.check(a);
        solve(question, a);
      } catch (BadInputException e) {
        status =
            PellCommand.complain(
                err, "line " + line.number() + ": " + e.getMessage(), PellCommand.BAD_INPUT);
      }
    }
    return status;
  }

  private Question question() {
    BigInteger n = Arguments.integer("--rhs", rhs);
    GeneralSolver.requireRightSide(n);
    int more = (int) Arguments.within("--next", next, 0, 100_000);
    boolean plain = n.equals(BigInteger.ONE);
    if (size && mod != null) {
      throw new BadInputException("give --size or --mod, not both");
    }
    if ((size || mod != null) && (!plain || steps || more > 0 || method != Solver.CASES)) {
      throw new BadInputException(
          (size ? "--size" : "--mod") + " takes none of --rhs, --next, --method and --steps");
    }
    Long modulus = mod == null ? null : Residues.requireModulus(Arguments.integer("--mod", mod));
    if (!plain
        && (steps || method != Solver.CASES)
        && !(n.equals(MinusThree.N) && method == Solver.DIFFERENCES)) {
      throw new BadInputException(
          "--method and --steps are for N = 1, and for --rhs -3 --method differences");
    }
    long usual =
        switch (method) {
          case CASES -> 10_000_000;
          case STANDARD -> 100_000;
          case DIFFERENCES, INVERSE -> 20_000;
        };
    long limit =
        maxDigits != null
            ? Arguments.within("--max-digits", maxDigits, 1, 1_000_000_000)
            : steps ? 1000 : usual;
    return new Question(n, method, size, modulus, more, new Allowance(limit));
  }

  private void solve(Question question, BigInteger a) {
    PrintWriter out = spec.commandLine().getOut();
    if (printed && !json) {
      out.println();
    }
    printed = true;
    // JSON has only the count of the steps.
    Work work =
        steps ? new ShownWork(json ? new PrintWriter(Writer.nullWriter()) : out) : Work.UNSEEN;
    Answer answer = question.answer(a, work, spec.commandLine().getErr()::println);
    if (json) {
      out.println(answer.json());
    } else {
      answer.print(out);
    }
    out.flush();
  }

  private static byte[] read(String source) throws IOException {
    if (source.equals("-")) {
      return System.in.readAllBytes();
    }
    Path file = Path.of(source);
    if (!Files.isReadable(file) || Files.isDirectory(file)) {
      throw new BadInputException(
          "cannot read "
              + source
              + ": "
              + (Files.exists(file) ? "not a readable file" : "no such file"));
    }
    return Files.readAllBytes(file);
  }
}
