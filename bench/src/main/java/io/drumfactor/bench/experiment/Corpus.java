package io.drumfactor.bench.experiment;

import io.drumfactor.cli.corpus.Layouts;
import io.drumfactor.cli.input.Audio;
import io.drumfactor.cli.input.Input;
import io.drumfactor.cli.output.FileTree;
import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Decomposition;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.Scores;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.nmf.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * A folder of annotated recordings: NAME.txt, .csv, .xml or .mid beside each, or ENST-Drums,
 * IDMT-SMT-Drums or MDB Drums as it comes.
 */
public final class Corpus {
  private static final String ENST_MIX = "wet_mix";

  @Parameters(
      index = "0",
      paramLabel = "FOLDER",
      description =
          "Recordings with their annotations beside them, at any depth; or ENST-Drums, IDMT-SMT-Drums or MDB Drums.")
  private Path folder;

  @Option(
      names = "--match",
      paramLabel = "REGEX",
      description =
          "Only names in which this is found (default: all, or in ENST-Drums the paper's own).")
  private @Nullable Pattern match;

  /**
   * One recording.
   *
   * @param group ENST's drummer, or else the name of its folder
   */
  record Track(Path audio, List<Hit> hits, String group) {
    /** With ENST's accompaniment added at its own level, where there is one. */
    Recording openWithBand() {
      Path band =
          isEnst(audio)
              ? audio.resolveSibling("..").resolve("accompaniment").resolve(audio.getFileName())
              : null;
      if (band == null || !Files.exists(band)) {
        return Recording.open(audio);
      }
      try (Recording drums = Recording.open(audio);
          Recording rest = Recording.open(band)) {
        int frames = (int) drums.frames();
        float[][] mix = new float[drums.channels()][frames];
        float[][] others = new float[rest.channels()][frames];
        drums.read(0, frames, mix);
        rest.read(0, frames, others);
        for (int channel = 0; channel < mix.length; channel++) {
          Rows.add(mix[channel], others[channel % others.length]);
        }
        return Recording.of(mix, drums.sampleRate());
      }
    }
  }

  /**
   * What {@code --match} selects, or else all, less those of ENST that {@code enstNames} is not
   * found in.
   */
  List<Track> tracks(String enstNames) throws IOException {
    Pattern papers = Pattern.compile(enstNames);
    List<Track> tracks =
        select(
            file ->
                match != null
                    ? match.matcher(Input.stem(file)).find()
                    : !isEnst(file) || papers.matcher(Input.stem(file)).find());
    if (tracks.isEmpty()) {
      throw new BadInputException(folder, "holds no annotated recordings that match");
    }
    return tracks;
  }

  /** ENST's takes of single hits; none in any other corpus. */
  List<Track> singleHits() throws IOException {
    return select(file -> isEnst(file) && Input.stem(file).contains("_hits_"));
  }

  private List<Track> select(Predicate<Path> wanted) throws IOException {
    List<Track> tracks = new ArrayList<>();
    Path root = folder.toRealPath();
    for (String name : FileTree.files(root)) {
      Path file = root.resolve(name);
      if (Audio.isAudio(file) && wanted.test(file)) {
        Path home =
            isEnst(file) ? file.resolve("../../..").normalize() : file.resolve("..").normalize();
        Path annotations = isEnst(file) ? home.resolve("annotation") : home;
        Layouts.scoreOf(file, annotations)
            .ifPresent(
                annotation ->
                    tracks.add(
                        new Track(
                            file, Scores.read(annotation), String.valueOf(home.getFileName()))));
      }
    }
    return tracks;
  }

  private static boolean isEnst(Path file) {
    return file.endsWith(Path.of("audio", ENST_MIX, file.getFileName().toString()));
  }

  /** A result as the metrics take it. */
  static Model model(Decomposition result) {
    float[] data = new float[result.shape().dataSize()];
    result.data().get(data);
    return new Model(result.shape(), data, result.templates(), result.activations());
  }
}
