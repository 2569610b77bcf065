package io.drumfactor.cli.command;

import io.drumfactor.cli.audio.Audio;
import io.drumfactor.cli.batch.Folders;
import io.drumfactor.cli.batch.Input;
import io.drumfactor.cli.batch.Job;
import io.drumfactor.cli.batch.Task;
import io.drumfactor.cli.report.Playback;
import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.DecomposeOptions;
import io.drumfactor.engine.Decomposer;
import io.drumfactor.engine.Decomposition;
import io.drumfactor.engine.Matrix;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.Scores;
import io.drumfactor.kernels.Shape;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Decomposes one input, and writes its files.
 *
 * @param audioOptions those that were given, and mean nothing for a matrix
 */
record DecomposeJob(DecomposeOptions options, List<Path> sources, List<String> audioOptions)
    implements Job {
  @Override
  public List<Path> sources(Input input) {
    return sources;
  }

  @Override
  public boolean accepts(Path file) {
    return Audio.isAudio(file) || Folders.extension(file).equals("npy");
  }

  @Override
  public Outcome run(Task task) throws IOException {
    Decomposer decomposer = new Decomposer(options, task.kernels());
    Path file = task.input().file();
    Decomposition result;
    Playback playback = Playback.NONE;
    List<String> summary = new ArrayList<>();
    if (Matrix.isNpy(file) || Folders.extension(file).equals("npy")) {
      result = decomposeMatrix(decomposer, task);
    } else {
      try (Recording recording = task.open()) {
        result = decomposer.decompose(recording, task.progress());
        playback = task.playback(recording);
      }
      Scores.writeOnsets(result.hits(), task.folder().resolve("onsets.txt"));
      summary.add(Summaries.hits(result.labels(), result.hits()));
    }
    result.save(task.folder().resolve("factors.npz"));
    Shape shape = result.shape();
    summary.add(
        Messages.count(shape.components(), "component")
            + " of "
            + Messages.count(shape.lags(), "frame")
            + " fit "
            + shape.bins()
            + " x "
            + shape.frames()
            + " with a mean absolute error of "
            + error(result.meanAbsoluteError()));
    result
        .heldOutError()
        .ifPresent(error -> summary.add("on the cells that were left out it is " + error(error)));
    return new Outcome(result, List.of(), playback, summary);
  }

  /** Four places, and more where a small matrix needs them for three digits. */
  private static String error(double error) {
    return Messages.decimal(
        error, error > 0 ? Math.max(4, 2 - (int) Math.floor(Math.log10(error))) : 4);
  }

  private static boolean isAllZero(float[] values) {
    for (float value : values) {
      if (value != 0) {
        return false;
      }
    }
    return true;
  }

  private Decomposition decomposeMatrix(Decomposer decomposer, Task task) {
    if (task.options().isExcerpt()) {
      throw new BadInputException("--start and --duration count seconds, which a matrix has not");
    }
    audioOptions.forEach(option -> task.warnings().accept(option + " has no effect on a matrix"));
    Matrix matrix = Matrix.open(task.input().file());
    Decomposition result =
        decomposer.decompose(matrix.values(), matrix.rows(), matrix.columns(), task.progress());
    if (isAllZero(matrix.values())) {
      task.warnings().accept("holds only zeros, or values too small for float32");
    }
    return result;
  }
}
