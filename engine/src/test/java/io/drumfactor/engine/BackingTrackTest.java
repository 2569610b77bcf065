package io.drumfactor.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.engine.metrics.StemMetrics;
import io.drumfactor.engine.testing.Sounds;
import io.drumfactor.kernels.array.Rows;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is no drum stays in the residual. */
class BackingTrackTest {
  private static final int RATE = 44100;

  /** Longer than a segment. */
  private static final int SECONDS = 17;

  private static double[] every(double seconds, double first) {
    return IntStream.range(0, (int) ((SECONDS - first) / seconds))
        .mapToDouble(i -> first + i * seconds)
        .toArray();
  }

  private static float[] beat() {
    double[] snares = every(1.06, 0.63);
    return new Sounds(RATE, SECONDS)
        .kick(every(1.06, 0.1))
        .snare(snares)
        .wires(snares)
        .hihat(every(0.265, 0.1))
        .samples();
  }

  /** The least share of the music's amplitude that the residual keeps in any second. */
  private static double leastKept(float[] music, double decibels) throws IOException {
    float[] mixture = beat();
    double power =
        StemMetrics.energy(mixture, 0, mixture.length) / StemMetrics.energy(music, 0, music.length);
    Rows.map(music, (float) (Math.sqrt(power) * Math.pow(10, decibels / 20)), 0);
    Rows.add(mixture, music);
    Stems stems = new Stems();
    new Separator(SeparateOptions.defaults())
        .separate(Recording.of(new float[][] {mixture}, RATE), stems, Progress.NONE);
    float[] shared = stems.all.get("residual")[0];
    Rows.multiply(shared, music);
    return IntStream.range(0, SECONDS)
        .map(second -> second * RATE)
        .mapToDouble(
            from ->
                Rows.sum(shared, from, from + RATE) / StemMetrics.energy(music, from, from + RATE))
        .min()
        .orElseThrow();
  }

  /** Each note has so many harmonics. Notes that beat within one bin are the hardest to keep. */
  @ParameterizedTest
  @CsvSource({
    "55, 1, 0, 0.65",
    "82.4 123.5, 4, -10, 0.65",
    "220 277.2 329.6, 3, 10, 0.65",
    "146.8 185 220, 6, -20, 0.45",
    "440 554.4 659.3, 2, -30, 0.65",
    "1047 1319, 3, -6, 0.65"
  })
  void aHeldChordStaysInEverySecond(String notes, int harmonics, double decibels, double floor)
      throws IOException {
    Sounds chord = new Sounds(RATE, SECONDS);
    Arrays.stream(notes.split(" "))
        .mapToDouble(Double::parseDouble)
        .forEach(
            hertz ->
                IntStream.rangeClosed(1, harmonics).forEach(n -> chord.sine(n * hertz, 0.1 / n)));

    assertThat(leastKept(chord.samples(), decibels)).isGreaterThan(floor);
  }

  /** Short, level notes that begin with a click, between the kicks. */
  private static float[] subBass(double root) {
    float[] samples = new float[SECONDS * RATE];
    double[] starts = every(0.53, 0.365);
    int length = RATE / 5;
    for (int note = 0; note < starts.length; note++) {
      double hertz = root * Math.pow(2, new int[] {0, 3, -2, 5}[note / 4 % 4] / 12.0);
      for (int i = 0; i < length; i++) {
        double level = Math.min(1, Math.min(i / 30.0, (length - i) / 900.0));
        samples[(int) (starts[note] * RATE) + i] =
            (float) (0.4 * level * Math.tanh(2 * Math.cos(2 * Math.PI * hertz * i / RATE)));
      }
    }
    return samples;
  }

  /** Each note falls two octaves, as a kick does, and then holds its pitch and its level. */
  private static float[] divingBass(double root) {
    float[] samples = new float[SECONDS * RATE];
    double[] starts = every(1.06, 0.365);
    int length = RATE * 2 / 3;
    for (int note = 0; note < starts.length; note++) {
      double hertz = root * Math.pow(2, new int[] {0, 3, -2, 5}[note % 4] / 12.0);
      double phase = 0;
      for (int i = 0; i < length; i++) {
        phase += 2 * Math.PI * hertz / RATE * Math.pow(4, Math.exp(-i / (0.02 * RATE)));
        double level = Math.min(1, (length - i) / 900.0);
        samples[(int) (starts[note] * RATE) + i] = (float) (level * Math.tanh(Math.sin(phase)));
      }
    }
    return samples;
  }

  @ParameterizedTest
  @ValueSource(doubles = {44, 58})
  void aBassThatStartsLikeAKickStays(double root) throws IOException {
    assertThat(leastKept(divingBass(root), 6)).isGreaterThan(0.65);
  }

  @ParameterizedTest
  @ValueSource(doubles = {41, 49, 62})
  void aSubBassIsNoKick(double root) {
    float[] mixture = beat();
    Rows.add(mixture, subBass(root));

    assertThat(
            new Transcriber(TranscribeOptions.defaults())
                .transcribe(Recording.of(new float[][] {mixture}, RATE), Progress.NONE)
                .hits())
        .filteredOn(hit -> hit.label().equals("kick"))
        .hasSizeBetween(every(1.06, 0.1).length - 1, every(1.06, 0.1).length + 2);
  }
}
