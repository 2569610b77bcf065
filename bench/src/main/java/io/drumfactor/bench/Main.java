package io.drumfactor.bench;

import io.drumfactor.bench.sounds.BuiltInKitCommand;
import io.drumfactor.bench.sounds.SoundsCommand;
import io.drumfactor.engine.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** {@code drumfactor bench}. Exits with 0, with 1 for bad input, or with 2 for bad usage. */
@Command(
    name = "drumfactor bench",
    description = "Benchmarks, and the recipes for what is built in.",
    subcommands = {
      SoundsCommand.class,
      BuiltInKitCommand.class,
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Main() {}

  /** Runs one subcommand. */
  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(Main::reportUsage)
        .setExecutionExceptionHandler(Main::reportFailure);
  }

  private static int reportUsage(ParameterException fault, String[] args) {
    CommandLine command = fault.getCommandLine();
    say(command, fault.getMessage() + "; see " + command.getCommandSpec().qualifiedName() + " -h");
    return ExitCode.USAGE;
  }

  private static int reportFailure(Exception fault, CommandLine command, ParseResult parsed)
      throws Exception {
    Throwable cause = fault instanceof UncheckedIOException ? fault.getCause() : fault;
    if (!(cause instanceof BadInputException || cause instanceof IOException)) {
      throw fault;
    }
    say(command, cause.getMessage() + unspokenReason(cause));
    return ExitCode.SOFTWARE;
  }

  /** The message of these exceptions is only the file's name. */
  private static String unspokenReason(Throwable fault) {
    if (fault instanceof NoSuchFileException) {
      return ": no such file or folder";
    }
    if (fault instanceof FileAlreadyExistsException) {
      return ": a file is in the way";
    }
    return fault instanceof AccessDeniedException ? ": permission denied" : "";
  }

  private static void say(CommandLine command, String message) {
    command.getErr().println("drumfactor bench: " + message);
  }
}
