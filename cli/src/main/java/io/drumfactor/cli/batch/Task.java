package io.drumfactor.cli.batch;

import io.drumfactor.cli.report.Playback;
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
    boolean asItIs = notes.isEmpty() && recording.warnings().isEmpty();
    return wantsReport() ? Playback.of(input.file(), asItIs, recording, folder) : Playback.NONE;
  }

  /** The input as audio, cut to --start and --duration. */
  public Recording open() {
    Recording whole =
        Recording.open(input.file(), options.track == null ? 0 : options.track, folder);
    notes.addAll(whole.notes());
    try {
      whole.warnings().forEach(warnings);
      return options.isExcerpt() ? whole.excerpt(options.start, options.duration()) : whole;
    } catch (BadInputException fault) {
      whole.close();
      throw fault;
    }
  }
}
