package io.drumfactor.cli;

import io.drumfactor.cli.batch.KernelWarmUp;
import io.drumfactor.cli.command.DecomposeCommand;
import io.drumfactor.cli.command.InfoCommand;
import io.drumfactor.cli.command.KitCommand;
import io.drumfactor.cli.command.SeparateCommand;
import io.drumfactor.cli.command.TranscribeCommand;
import io.drumfactor.cli.demo.DemoCommand;
import io.drumfactor.cli.evaluate.EvaluateCommand;
import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.cli.terminal.Version;
import java.io.File;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The entry point: parses the command line, and turns every failure into one line. */
@Command(
    name = "drumfactor",
    description = "Takes a drum recording apart into its hits, sounds and stems.",
    synopsisSubcommandLabel = "COMMAND",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    versionProvider = Version.class,
    footer = {"", "Exit status: 0 done, 1 some input failed, 2 wrong usage."})
public final class Main {
  private static final List<String> COMMANDS =
      List.of("decompose", "transcribe", "separate", "kit", "evaluate", "demo", "info");

  private static final List<String> JOBS = List.of("decompose", "transcribe", "separate");

  private Main() {}

  public static void main(String[] given) {
    String[] args = WindowsArguments.restored(given, System.getenv(WindowsArguments.VARIABLE));
    if (args.length > 1 && JOBS.contains(args[0])) {
      KernelWarmUp.beforeParsing(args);
    }
    System.exit(
        run(
            new PrintWriter(System.out, true, System.out.charset()),
            new PrintWriter(System.err, true, System.err.charset()),
            args));
  }

  /** Runs one command line, and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    int status;
    try {
      status = commandLine(args).setOut(out).setErr(err).execute(withDashedFilesMarked(args));
    } catch (OutOfMemoryError | LinkageError fault) {
      Messages.complain(err, Messages.causeOf(fault));
      status = 1;
    }
    out.flush();
    err.flush();
    return status;
  }

  /**
   * Has only the command that the arguments name, if any: reflecting on the others would slow its
   * start.
   */
  static CommandLine commandLine(String... args) {
    CommandLine line = new CommandLine(new Main());
    for (String name :
        args.length > 0 && COMMANDS.contains(args[0]) ? List.of(args[0]) : COMMANDS) {
      line.addSubcommand(command(name));
    }
    return configure(line);
  }

  /** A file such as "-1 dB.wav" would pass for an option. No option has a dot before its value. */
  private static String[] withDashedFilesMarked(String[] args) {
    String[] marked = args.clone();
    for (int i = 0; i < args.length; i++) {
      if (args[i].startsWith("-") && args[i].contains(".") && new File(args[i]).isFile()) {
        marked[i] = "./" + args[i];
      }
    }
    return marked;
  }

  /** The conventions that every drumfactor command line keeps. */
  public static CommandLine configure(CommandLine line) {
    return line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOverwrittenOptionsAllowed(true)
        .setParameterExceptionHandler(Main::reportUsage)
        .setExecutionExceptionHandler(Main::reportFailure);
  }

  private static Object command(String name) {
    return switch (name) {
      case "decompose" -> new DecomposeCommand();
      case "transcribe" -> new TranscribeCommand();
      case "kit" -> new KitCommand();
      case "separate" -> new SeparateCommand();
      case "evaluate" -> new EvaluateCommand();
      case "demo" -> new DemoCommand(Main::run);
      default -> new InfoCommand();
    };
  }

  private static int reportUsage(ParameterException fault, String[] args) {
    CommandLine line = fault.getCommandLine();
    if (args.length == 0) {
      line.usage(line.getErr());
    } else {
      String help = line.getCommandSpec().qualifiedName() + " --help";
      Messages.complain(line.getErr(), fault.getMessage() + " (see `" + help + "`)");
      CommandLine.UnmatchedArgumentException.printSuggestions(fault, line.getErr());
    }
    return CommandLine.ExitCode.USAGE;
  }

  private static int reportFailure(
      Exception fault, CommandLine line, CommandLine.ParseResult parsed) {
    Messages.complain(line.getErr(), Messages.causeOf(fault));
    return 1;
  }
}
