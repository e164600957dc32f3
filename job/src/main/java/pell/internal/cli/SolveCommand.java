package pell.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.Writer;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import pell.internal.cli.input.Arguments;
import pell.internal.cli.input.InputList;
import pell.internal.cli.input.Source;
import pell.internal.cli.input.Span;
import pell.internal.cli.input.Thousands;
import pell.internal.cli.input.TypedList;
import pell.internal.cli.output.ShownWork;
import pell.internal.math.arith.BadInputException;
import pell.internal.math.fraction.Work;
import pell.internal.math.huge.Allowance;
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
      description = "Integers, or ranges such as 2..100. For N = 1 a range leaves out its squares.")
  private List<String> given = new ArrayList<>();

  @Option(
      names = "--input",
      paramLabel = "FILE",
      description = "Read a list or a table from a file, or from standard input if FILE is -.")
  private @Nullable String input;

  @Option(
      names = "--column",
      paramLabel = "NAME",
      description =
          "The table's column of A, by name or by number from 1, or 'all'. Default: a or d.")
  private @Nullable String column;

  @Option(
      names = "--rhs",
      paramLabel = "N",
      description =
          "The right side: not 0, and at most 10^24 in size. Default: 1, or a table's column n.")
  private @Nullable String rhs;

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
  private int status;

  @Override
  public Integer call() throws IOException {
    SolveRequest question = question();
    Thousands thousands = new Thousands(err()::println);
    List<Span> typed =
        TypedList.parse(given.stream().filter(text -> !text.equals("-")).toList(), thousands);
    typed.stream().filter(Span::isSingle).forEach(span -> question.check(span.first()));
    String source = input == null && given.contains("-") ? "-" : input;
    if (source == null) {
      if (typed.isEmpty()) {
        throw new BadInputException("give an A, as in 'pell solve 61', or --input FILE");
      }
      if (column != null) {
        throw new BadInputException("--column goes with --input FILE");
      }
      typed.forEach(span -> solve(question, span, ""));
      return status;
    }
    if (given.indexOf("-") > 0 && given.indexOf("-") < given.size() - 1) {
      err().println("Note: a lone - is standard input. Write a difference without spaces.");
    }
    try (Reader in = Source.open(source)) {
      String name = Source.name(source);
      InputList list = new InputList(in, name, new InputList.Options(column, rhs != null));
      if (list.hasRightSides() && (size || mod != null)) {
        throw new BadInputException(
            name
                + " has a column n, and --size and --mod are for N = 1; to ignore it, add --rhs 1");
      }
      err().println(list.description());
      typed.forEach(span -> solve(question, span, ""));
      list.read(thousands, listener(question));
    }
    return status;
  }

  private InputList.Listener listener(SolveRequest question) {
    return new InputList.Listener() {
      @Override
      public void entry(long line, Span a, @Nullable BigInteger n) {
        solve(n == null ? question : question.withRightSide(n), a, "line " + line + ": ");
      }

      @Override
      public void fault(long line, String why) {
        complain("line " + line + ": " + why);
      }

      @Override
      public void total(long line) {
        err().println("Note: line " + line + " is labelled as a total, and is passed over.");
      }
    };
  }

  private PrintWriter err() {
    return spec.commandLine().getErr();
  }

  private void complain(String message) {
    status = PellCommand.complain(err(), message, PellCommand.BAD_INPUT);
  }

  private SolveRequest question() {
    BigInteger n = rhs == null ? BigInteger.ONE : Arguments.integer("--rhs", rhs);
    int more = (int) Arguments.within("--next", next, 0, 100_000);
    Long modulus = mod == null ? null : Residues.requireModulus(Arguments.integer("--mod", mod));
    long usual =
        switch (method) {
          case CASES -> 10_000_000;
          case STANDARD -> 100_000;
          case DIFFERENCES, INVERSE -> 20_000;
        };
    Allowance allowance =
        maxDigits != null ? Arguments.maxDigits(maxDigits) : new Allowance(steps ? 1000 : usual);
    return new SolveRequest(n, method, steps, size, modulus, more, allowance);
  }

  /** An A that is refused does not stop the others. */
  private void solve(SolveRequest question, Span span, String place) {
    for (BigInteger a : span.values(!question.n().equals(BigInteger.ONE))) {
      try {
        question.check(a);
        solve(question, a);
      } catch (BadInputException e) {
        complain(place + e.getMessage());
      }
    }
  }

  private void solve(SolveRequest question, BigInteger a) {
    PrintWriter out = spec.commandLine().getOut();
    if (printed && !json) {
      out.println();
    }
    printed = true;
    // JSON has only the count of the steps.
    Work work =
        steps ? new ShownWork(json ? new PrintWriter(Writer.nullWriter()) : out) : Work.UNSEEN;
    Answer answer = question.answer(a, work, err()::println);
    if (json) {
      out.println(answer.json());
    } else {
      answer.print(out);
    }
    out.flush();
  }
}
