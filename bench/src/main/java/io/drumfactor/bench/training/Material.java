package io.drumfactor.bench.training;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Parameters;

/** What a trainer that renders audio learns from. */
@SuppressWarnings("NullAway.Init") // picocli sets the parameters.
final class Material {
  @Parameters(
      index = "0",
      paramLabel = "SOUNDS",
      description = "A folder that `bench sounds` wrote.")
  private Path sounds;

  @Parameters(
      index = "1",
      paramLabel = "GROOVES",
      description =
          "A folder of MIDI drum performances, in Roland's note map. Beside it lie kits/, band/, songs/ and rooms/.")
  private Path grooves;

  List<String> arguments(String launcher, String... flags) {
    List<String> arguments =
        new ArrayList<>(
            List.of("--sounds=" + sounds, "--grooves=" + grooves, "--launcher=" + launcher));
    arguments.addAll(List.of(flags));
    return arguments;
  }
}
