package io.drumfactor.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.engine.metrics.StemMetrics;
import io.drumfactor.engine.testing.Sounds;
import io.drumfactor.kernels.array.Rows;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The mixtures in which plain masks fail. */
class StemQualityTest {
  private static final int RATE = 44100;
  private static final int SECONDS = 6;

  private static double[] every(double seconds, double first, int count) {
    return IntStream.range(0, count).mapToDouble(i -> first + i * seconds).toArray();
  }

  private static Sounds silence() {
    return new Sounds(RATE, SECONDS);
  }

  private static Stems separate(
      SeparateOptions.Builder options, Map<String, double[]> score, float[]... parts)
      throws IOException {
    float[] mixture = silence().samples();
    Arrays.stream(parts).forEach(part -> Rows.add(mixture, part));
    List<Hit> hits = new ArrayList<>();
    score.forEach(
        (label, times) ->
            Arrays.stream(times).forEach(time -> hits.add(new Hit(time, label, 100))));
    Stems stems = new Stems();
    new Separator(options.build())
        .separate(Recording.of(new float[][] {mixture}, RATE), hits, stems, Progress.NONE);
    return stems;
  }

  private static double distortion(float[] truth, Stems stems, String label) {
    return StemMetrics.compare(
            Recording.of(new float[][] {truth}, RATE),
            List.of(Recording.of(stems.all.get(label), RATE)),
            new double[0])
        .distortion();
  }

  /** Notes of a third of a second, each with its own pitch and a little vibrato. */
  private static float[] melody(double lowestHertz, int harmonics, double seconds) {
    float[] samples = silence().samples();
    SplittableRandom random = new SplittableRandom(3);
    int length = RATE / 3;
    for (int start = 0; start + length <= seconds * RATE; start += length) {
      double hertz = lowestHertz * Math.pow(2, random.nextInt(10) / 12.0);
      for (int i = 0; i < length; i++) {
        double phase = 2 * Math.PI * hertz * i / RATE + 0.4 * Math.sin(35.0 * i / RATE);
        double level = 0.15 * Math.min(1, Math.min(i, length - i) / (0.03 * RATE));
        for (int harmonic = 1; harmonic <= harmonics; harmonic++) {
          samples[start + i] += (float) (level * Math.sin(harmonic * phase) / harmonic);
        }
      }
    }
    return samples;
  }

  @Test
  void aQuietHihatDoesNotSwellUnderTheSnare() throws IOException {
    double[] snares = every(1, 0.6, 5);
    double[] hihats = every(0.25, 0.1, 22);
    float[] hihat = silence().hihat(hihats).samples();
    Rows.map(hihat, 0.2f, 0);

    Stems stems =
        separate(
            SeparateOptions.builder(),
            Map.of("snare", snares, "hihat", hihats),
            silence().snare(snares).wires(snares).samples(),
            hihat);

    assertThat(distortion(hihat, stems, "hihat")).isGreaterThan(5);
    float[] found = stems.all.get("hihat")[0];
    int under = (int) (1.6 * RATE);
    assertThat(StemMetrics.energy(found, under, under + RATE / 5))
        .isLessThan(1.5 * StemMetrics.energy(hihat, under, under + RATE / 5));
  }

  @Test
  void aVoiceBeforeTheDrumsGoesToTheResidual() throws IOException {
    double[] kicks = every(0.8, 2.5, 4);
    double[] snares = every(0.8, 2.9, 4);
    float[] voice = melody(180, 12, 2);

    Stems stems =
        separate(
            SeparateOptions.builder(),
            Map.of("kick", kicks, "snare", snares),
            silence().kick(kicks).snare(snares).samples(),
            voice);

    assertThat(distortion(voice, stems, "residual")).isGreaterThan(15);
  }

  @Test
  void aMutedStrokeDoesNotGetTheTailOfTheOthers() throws IOException {
    double[] kicks = every(0.5, 0.1, 11);
    float[] drums = silence().kick(kicks).samples();
    int muted = (int) (2.17 * RATE);
    Arrays.fill(drums, muted, muted + RATE / 3, 0);

    Stems stems = separate(SeparateOptions.builder(), Map.of("kick", kicks), drums);

    for (float[][] stem : stems.all.values()) {
      assertThat(Rows.peak(stem[0], muted + RATE / 20, muted + RATE / 4)).isLessThan(1e-6f);
    }
  }

  @Test
  void aDroneGoesToTheResidual() throws IOException {
    double[] kicks = every(0.8, 0.1, 7);
    double[] snares = every(0.8, 0.5, 7);
    float[] drone = silence().sine(82, 0.1).sine(165, 0.1).sine(247, 0.1).sine(415, 0.1).samples();

    Stems stems =
        separate(
            SeparateOptions.builder(),
            Map.of("kick", kicks, "snare", snares),
            silence().kick(kicks).snare(snares).samples(),
            drone);

    assertThat(distortion(drone, stems, "residual")).isGreaterThan(10);
  }

  @Test
  void theKicksWaveformPartsItFromABassOfTheSamePitch() throws IOException {
    double[] kicks = every(0.37, 0.1, 15);
    Map<String, double[]> score = Map.of("kick", kicks);
    float[] kick = silence().kick(kicks).samples();
    float[] bass = melody(55, 3, SECONDS);

    // A plain bass with nothing else may pass for a ringing kick, so the accompaniment is declared.
    SeparateOptions.Builder options = SeparateOptions.builder().bandComponents(32);

    Stems averaged = separate(options, score, kick, bass);
    Stems masked = separate(options.phase(SeparateOptions.Phase.MIXTURE), score, kick, bass);

    assertThat(distortion(kick, averaged, "kick"))
        .isGreaterThan(distortion(kick, masked, "kick") + 0.5);
  }
}
