package io.drumfactor.cli.command;

import io.drumfactor.engine.TranscribeOptions;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --drums}, for each command that transcribes. */
final class DrumsOption {
  @Option(
      names = "--drums",
      split = ",",
      paramLabel = "NAME",
      description = "The drums that there are, such as kick,snare,hihat (default: any).")
  private @Nullable List<String> names;

  boolean isGiven() {
    return names != null;
  }

  void applyTo(TranscribeOptions.Builder options) {
    if (names != null) {
      options.drums(names);
    }
  }
}
