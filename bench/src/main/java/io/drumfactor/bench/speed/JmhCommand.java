package io.drumfactor.bench.speed;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** JMH's own command line. */
@Command(name = "jmh", description = "Run JMH: -l lists the suites, and `-- -h` its options.")
public final class JmhCommand implements Callable<Integer> {
  @Parameters(paramLabel = "ARG", description = "For example: Kernel -p shape=mel -p threads=2")
  List<String> arguments = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    org.openjdk.jmh.Main.main(arguments.toArray(String[]::new));
    return 0;
  }
}
