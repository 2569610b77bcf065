package io.drumfactor.cli.command;

import io.drumfactor.cli.batch.Job;
import io.drumfactor.cli.batch.KernelWarmUp;
import io.drumfactor.cli.batch.Task;
import io.drumfactor.cli.input.Audio;
import io.drumfactor.cli.input.Folders;
import io.drumfactor.cli.input.Input;
import io.drumfactor.cli.output.EarlyFlush;
import io.drumfactor.cli.report.Outcome;
import io.drumfactor.cli.report.Playback;
import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.DecomposeOptions;
import io.drumfactor.engine.Decomposer;
import io.drumfactor.engine.Decomposition;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.Scores;
import io.drumfactor.engine.StemChoice;
import io.drumfactor.engine.StemFiles;
import io.drumfactor.engine.Table;
import io.drumfactor.nmf.FitSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decomposes one input, and writes its files.
 *
 * @param stems how to write them, if they are wanted
 * @param given some of the options that were given
 */
record DecomposeJob(
    DecomposeOptions options,
    FitFlags flags,
    List<Companion> companions,
    TableOptions ofTables,
    @Nullable SoundFormat stems,
    List<String> given)
    implements Job {
  /** A folder's other text files are more often notes than tables. */
  private static final Set<String> TABLE_EXTENSIONS =
      Set.of("csv", "tsv", "mtx", "mat", "npz", "h5", "gz");

  @Override
  public List<Path> sources(Input input) {
    return companions.stream().map(Companion::file).toList();
  }

  @Override
  public boolean accepts(Path file) {
    return Audio.isAudio(file) || Folders.extension(file).equals("npy");
  }

  /** Beside recordings, a CSV file is a score. */
  @Override
  public boolean acceptsAlone(Path file) {
    return TABLE_EXTENSIONS.contains(Folders.extension(file)) && Table.isTable(file);
  }

  @Override
  public Map<String, Object> optionsFor(Input input) {
    return flags.values(settings(input).byName());
  }

  @Override
  public void warmUp(Input first) {
    KernelWarmUp.start(() -> settings(first).warmUp());
  }

  private FitSettings settings(Input input) {
    return isMatrix(input) ? options.ofMatrix() : options.ofAudio();
  }

  private static boolean isMatrix(Input input) {
    return input.tracks().isEmpty() && Table.isTable(input.file());
  }

  @Override
  public Outcome run(Task task) throws IOException {
    Decomposer decomposer = new Decomposer(options, task.kernels());
    Decomposition result;
    Playback playback = Playback.NONE;
    List<String> summary = new ArrayList<>();
    if (isMatrix(task.input())) {
      result = decomposeTable(decomposer, task);
      result.saveTemplates(task.folder().resolve("W.csv"));
      result.saveActivations(task.folder().resolve("H.csv"));
    } else {
      warnOfUnused(task, "audio", "--variable", "--names");
      try (Recording recording = task.open()) {
        if (stems == null) {
          result = decomposer.decompose(recording, task.progress());
          playback = task.playback(recording);
        } else {
          try (StemFiles files =
                  new StemFiles(
                      task.folder(),
                      recording,
                      StemChoice.EACH,
                      stems.encoding(),
                      task.kernels().workers());
              EarlyFlush sink = new EarlyFlush(files, task.folder())) {
            result = decomposer.decompose(recording, sink, task.progress());
            writeSamples(result, files, stems);
            files.warnings().forEach(task.warnings());
            playback = Playback.ofStems(files.stems(), recording);
            summary.add(Summaries.stems(files));
          }
        }
      }
      Scores.writeOnsets(result.hits(), task.folder().resolve("onsets.txt"));
      summary.add(Summaries.hits(result.labels(), result.hits()));
    }
    // Those of the options were given once, for all inputs.
    result.warnings().stream()
        .filter(warning -> !options.warnings().contains(warning))
        .forEach(task.warnings());
    result.save(task.folder().resolve("factors.npz"), ofTables.savesData());
    summary.addAll(Summaries.fit(result));
    return new Outcome(result, null, playback, summary);
  }

  private static void writeSamples(Decomposition result, StemFiles files, SoundFormat format)
      throws IOException {
    for (String label : result.labels()) {
      float[][] sample = result.sample(label).orElse(null);
      if (sample != null) {
        format.writeSample(files, label, sample);
      }
    }
  }

  private Decomposition decomposeTable(Decomposer decomposer, Task task) {
    if (task.options().isExcerpt()) {
      throw new BadInputException("--start and --duration count seconds, which a matrix has not");
    }
    warnOfUnused(task, "a matrix", "--spectrogram", "--threshold", "--stems");
    Table table = ofTables.open(task.input().file());
    table.warnings().forEach(task.warnings());
    companions.forEach(companion -> companion.warning(table).ifPresent(task.warnings()));
    decomposer.denseCopy(table).ifPresent(task.warnings());
    Decomposition result = decomposer.decompose(table, task.progress());
    if (table
        .sparse()
        .map(sparse -> sparse.nonZeros() == 0)
        .orElseGet(() -> isAllZero(table.dense().values()))) {
      task.warnings().accept("holds only zeros, or values too small for float32");
    }
    result.factors().ifPresent(factors -> task.notes().addAll(factors.evidence()));
    return result;
  }

  private void warnOfUnused(Task task, String kind, String... unused) {
    for (String option : unused) {
      if (given.contains(option)) {
        task.warnings().accept(option + " has no effect on " + kind);
      }
    }
  }

  private static boolean isAllZero(float[] values) {
    for (float value : values) {
      if (value != 0) {
        return false;
      }
    }
    return true;
  }
}
