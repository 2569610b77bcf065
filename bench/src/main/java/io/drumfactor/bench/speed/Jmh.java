package io.drumfactor.bench.speed;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.kernels.Backend;
import java.util.Collection;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Short, silent runs of JMH, for the commands that print their own results. */
final class Jmh {
  static final String VECTOR_API = "--add-modules=jdk.incubator.vector";
  static final String NATIVE_ACCESS = "--enable-native-access=ALL-UNNAMED";

  /** JMH itself uses Unsafe, of which each fork would warn in four lines. */
  static final String QUIET_UNSAFE = "--sun-misc-unsafe-memory-access=allow";

  private static final int WARM_UPS = 8;
  private static final int MEASUREMENTS = 5;

  private Jmh() {}

  static ChainedOptionsBuilder options(Class<?> suite, int iterationMillis) {
    if (iterationMillis < 1) {
      throw new BadInputException("--millis must be at least 1, not " + iterationMillis);
    }
    return new OptionsBuilder()
        .include(Pattern.quote(suite.getName() + "."))
        .warmupIterations(WARM_UPS)
        .warmupTime(TimeValue.milliseconds(iterationMillis))
        .measurementIterations(MEASUREMENTS)
        .measurementTime(TimeValue.milliseconds(iterationMillis))
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
  }

  static Collection<RunResult> run(ChainedOptionsBuilder options) throws RunnerException {
    return new Runner(options.build()).run();
  }

  /** The median iteration's time, which a moment of other work on the machine does not move. */
  static double time(RunResult result) {
    return result.getPrimaryResult().getStatistics().getPercentile(50);
  }

  static void require(Backend backend) {
    if (backend.obstacle().isPresent()) {
      throw new BadInputException("the " + backend + " backend is " + backend.describe());
    }
  }
}
