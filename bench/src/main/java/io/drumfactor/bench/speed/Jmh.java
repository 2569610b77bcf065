package io.drumfactor.bench.speed;

import io.drumfactor.engine.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Short, silent runs of JMH, for the commands that print their own results.
 *
 * @param profilers each as JMH's {@code -prof} takes it: NAME or NAME:OPTIONS
 */
record Jmh(int iterationMillis, List<String> profilers) {
  static final String VECTOR_API = "--add-modules=jdk.incubator.vector";
  static final String NATIVE_ACCESS = "--enable-native-access=ALL-UNNAMED";

  /** JMH itself uses Unsafe, of which each fork would warn in four lines. */
  static final String QUIET_UNSAFE = "--sun-misc-unsafe-memory-access=allow";

  private static final int WARM_UPS = 8;
  private static final int MEASUREMENTS = 5;

  Jmh {
    if (iterationMillis < 1) {
      throw new BadInputException("--millis must be at least 1, not " + iterationMillis);
    }
  }

  RunResult run(Trial trial) throws IOException {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(Pattern.quote(trial.benchmark()) + "$")
            .warmupIterations(WARM_UPS)
            .warmupTime(TimeValue.milliseconds(iterationMillis))
            .measurementIterations(MEASUREMENTS)
            .measurementTime(TimeValue.milliseconds(iterationMillis))
            .jvmArgsAppend(trial.set().flags().toArray(String[]::new))
            .shouldFailOnError(true);
    trial.parameters().forEach(options::param);
    for (String profiler : profilers) {
      String[] nameAndOptions = profiler.split(":", 2);
      options.addProfiler(nameAndOptions[0], nameAndOptions.length > 1 ? nameAndOptions[1] : "");
    }
    // What a fork prints goes here too, and each warns of the incubating Vector API.
    try (PrintStream nowhere =
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8)) {
      return new Runner(
              options.build(),
              OutputFormatFactory.createFormatInstance(nowhere, VerboseMode.SILENT))
          .runSingle();
    } catch (RunnerException fault) {
      throw new IOException(
          "JMH could not run " + trial.key().label() + ": " + causeOf(fault), fault);
    }
  }

  /** JMH wraps a fork's exception, and then lists it as suppressed. */
  private static String causeOf(Throwable fault) {
    if (fault instanceof ClassNotFoundException) {
      return "there is no profiler " + fault.getMessage() + "; `bench jmh -lprof` lists them";
    }
    if (fault.getSuppressed().length > 0) {
      return causeOf(fault.getSuppressed()[0]);
    }
    Throwable cause = fault.getCause();
    return cause != null
        ? causeOf(cause)
        : Objects.requireNonNullElse(fault.getMessage(), fault.toString());
  }

  /** The median iteration's time, which a moment of other work on the machine does not move. */
  static double median(RunResult result) {
    return result.getPrimaryResult().getStatistics().getPercentile(50);
  }

  static double fastest(RunResult result) {
    return result.getPrimaryResult().getStatistics().getMin();
  }

  static double slowest(RunResult result) {
    return result.getPrimaryResult().getStatistics().getMax();
  }

  static void printProfiles(RunResult result, PrintWriter out) {
    result
        .getSecondaryResults()
        .forEach(
            (name, profile) -> {
              if (Double.isNaN(profile.getScore())) {
                profile.extendedInfo().lines().forEach(line -> out.println("    " + line));
              } else {
                out.printf(
                    Locale.ROOT,
                    "    %-32s %14.3f %s%n",
                    name,
                    profile.getScore(),
                    profile.getScoreUnit());
              }
            });
  }
}
