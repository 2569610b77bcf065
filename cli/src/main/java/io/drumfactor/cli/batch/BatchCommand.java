package io.drumfactor.cli.batch;

import io.drumfactor.cli.output.Invocation;
import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.Convolution;
import io.drumfactor.kernels.Kernels;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A command that makes one result folder for each input. */
public abstract class BatchCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  /** The shared options, which a command mixes in after its own. */
  protected abstract BatchOptions shared();

  /** Checks the command's own options, throwing an IllegalArgumentException for wrong usage. */
  protected abstract Job prepare() throws IOException;

  /** Warns of each of these options that was given, as {@code method} has no use for it. */
  protected final void warnIfGiven(String method, String... options) {
    for (String option : given(options)) {
      warn(option + " has no effect with --method " + method);
    }
  }

  protected final void warn(String warning) {
    Messages.complain(spec.commandLine().getErr(), "warning: " + warning);
  }

  /** Those of these options that are on the command line. */
  protected final List<String> given(String... options) {
    List<String> given = new ArrayList<>();
    for (String option : options) {
      if (spec.commandLine().getParseResult().hasMatchedOption(option)) {
        given.add(option);
      }
    }
    return given;
  }

  @Override
  public final Integer call() throws IOException {
    BatchOptions options = shared();
    Backend forced;
    Job job;
    try {
      options.check();
      forced = options.forcedBackend();
      job = prepare();
    } catch (IllegalArgumentException fault) {
      throw new ParameterException(spec.commandLine(), String.valueOf(fault.getMessage()), fault);
    }
    if (options.out == null) {
      options.out = Path.of(spec.name() + "d");
    }
    Kernels kernels = forced == null ? Kernels.auto() : Kernels.of(forced);
    Convolution convolution = options.forcedConvolution();
    kernels = convolution == null ? kernels : kernels.using(convolution);
    Tally tally =
        new Tally(spec.commandLine().getOut(), spec.commandLine().getErr(), options.quiet);
    new Batch(job, options, new Invocation(spec.name(), settings(), typed()), options.out, tally)
        .run(kernels);
    return tally.finish();
  }

  private List<List<String>> typed() {
    List<List<String>> typed = new ArrayList<>();
    for (OptionSpec option : spec.commandLine().getParseResult().matchedOptionsSet()) {
      if (option.arity().max() == 0) {
        typed.add(List.of(option.longestName()));
      } else {
        option
            .originalStringValues()
            .forEach(value -> typed.add(List.of(option.longestName(), value)));
      }
    }
    return typed;
  }

  private Map<String, @Nullable Object> settings() {
    Map<String, @Nullable Object> settings = new LinkedHashMap<>();
    for (OptionSpec option : spec.options()) {
      if (!option.usageHelp() && !option.versionHelp()) {
        settings.put(option.longestName().substring(2), option.getValue());
      }
    }
    return settings;
  }
}
