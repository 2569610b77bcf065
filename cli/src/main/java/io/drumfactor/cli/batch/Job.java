package io.drumfactor.cli.batch;

import io.drumfactor.cli.input.Audio;
import io.drumfactor.cli.input.Input;
import io.drumfactor.cli.report.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** What a command does with each of its inputs. Several inputs may be at work at once. */
public interface Job {
  /** Writes one input's result into the task's folder. */
  Outcome run(Task task) throws IOException;

  /** The files besides the input that its result is made from, and that must not be replaced. */
  default List<Path> sources(Input input) {
    return List.of();
  }

  /** The values of those options whose defaults depend on the input, by their long names. */
  default Map<String, Object> optionsFor(Input input) {
    return Map.of();
  }

  /** Is told the first input before any work begins, to get its code compiled. */
  default void warmUp(Input first) {}

  /** Whether a file that was met in a folder is an input. */
  default boolean accepts(Path file) {
    return Audio.isAudio(file);
  }

  /** The same, for a folder in which nothing else is. */
  default boolean acceptsAlone(Path file) {
    return false;
  }
}
