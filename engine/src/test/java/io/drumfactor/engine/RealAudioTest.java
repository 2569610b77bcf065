package io.drumfactor.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.engine.testing.Shared;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.array.Rows;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Floors on real recordings, a little under what the shipped networks reach. */
class RealAudioTest {
  private static final List<String> TRACKS =
      List.of("80sRock", "Britpop", "Reggae", "Rock", "Rockabilly", "Shadows", "Zeppelin");

  @ParameterizedTest
  @CsvSource({"mdb-solo, 0.955", "mdb-band, 0.88"})
  void findsTheHits(String set, double floor) throws IOException {
    Path folder = Shared.find("data/" + set + "/tune");
    Transcriber transcriber = new Transcriber(TranscribeOptions.defaults(), Kernels.auto());
    Evaluation.Hits score = new Evaluation.Hits(Evaluation.Hits.USUAL_TOLERANCE);
    for (String track : TRACKS) {
      try (Recording recording = Recording.open(folder.resolve(track + ".wav"))) {
        score.add(
            Scores.read(folder.resolve(track + ".txt")),
            transcriber.transcribe(recording, Progress.NONE).hits());
      }
    }

    assertThat(score.ofFive().fMeasure()).isGreaterThan(floor);
  }

  /** The floor is of the scale-invariant SDR, in decibels. */
  @ParameterizedTest
  @CsvSource({"80sRock, 10.8", "Britpop, 6.6", "Rockabilly, 7.7", "Shadows, 5.4"})
  void takesTheDrumsOutOfASong(String track, double floor) throws IOException {
    float[] drums = samples(Shared.find("data/mdb-solo/tune/" + track + ".wav"));
    float[] song = samples(Shared.find("data/mdb-band/tune/" + track + ".wav"));
    Stems stems = new Stems();

    Separation result =
        new Separator(SeparateOptions.defaults())
            .separate(Recording.of(new float[][] {song}, 44100), stems, Progress.NONE);

    Rows.subtract(song, stems.all.get("residual")[0]);
    double alike =
        Math.pow(product(song, drums), 2) / (product(song, song) * product(drums, drums));
    assertThat(10 * Math.log10(alike / (1 - alike))).isGreaterThan(floor);
    assertThat(result.transcription().warnings()).noneMatch(warning -> warning.contains("lost"));
  }

  private static float[] samples(Path file) throws IOException {
    try (Recording recording = Recording.open(file)) {
      float[][] samples = new float[1][(int) recording.frames()];
      recording.read(0, samples[0].length, samples);
      return samples[0];
    }
  }

  private static double product(float[] one, float[] other) {
    double sum = 0;
    for (int i = 0; i < Math.min(one.length, other.length); i++) {
      sum += (double) one[i] * other[i];
    }
    return sum;
  }
}
