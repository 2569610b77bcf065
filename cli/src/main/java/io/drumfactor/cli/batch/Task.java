package io.drumfactor.cli.batch;

import io.drumfactor.cli.input.Input;
import io.drumfactor.cli.input.Microphones;
import io.drumfactor.cli.report.Playback;
import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Progress;
import io.drumfactor.engine.Recording;
import io.drumfactor.kernels.Kernels;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * One input, and the means to work on it.
 *
 * @param folder empty, and moved into place when the job is done
 * @param warnings takes what was odd but usable
 * @param notes gathers lines for the summary
 */
public record Task(
    Input input,
    Path folder,
    Kernels kernels,
    Progress progress,
    BatchOptions options,
    Consumer<String> warnings,
    List<String> notes) {
  public boolean wantsReport() {
    return !options.noReport;
  }

  /** What the report plays of an input that is open. */
  public Playback playback(Recording recording) throws IOException {
    // A browser may take another track, and fills no gaps.
    boolean asItIs = input.tracks().isEmpty() && notes.isEmpty() && recording.warnings().isEmpty();
    return wantsReport() ? Playback.of(input.file(), asItIs, recording, folder) : Playback.NONE;
  }

  /** The input as audio, cut to --start and --duration. */
  public Recording open() {
    Recording whole =
        input.tracks().isEmpty()
            ? open(input.file())
            : Microphones.open(input.tracks(), this::open, warnings);
    if (!input.tracks().isEmpty()) {
      notes.add("the sum of " + Messages.count(input.tracks().size(), "track"));
    }
    notes.addAll(whole.notes());
    try {
      whole.warnings().forEach(warnings);
      return options.isExcerpt() ? whole.excerpt(options.start, options.duration()) : whole;
    } catch (BadInputException fault) {
      whole.close();
      throw fault;
    }
  }

  private Recording open(Path file) {
    return Recording.open(file, options.track == null ? 0 : options.track, folder);
  }
}
