package io.drumfactor.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.engine.testing.Grooves;
import io.drumfactor.engine.testing.Sounds;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the other instruments tell of beats and bars. */
class BandBeatsTest {
  /** Its two halves sound the same. */
  private static final Map<String, String> PLAIN =
      Map.of("kick", "X.......X.......", "snare", "....X.......X...", "hihat", "x.x.x.x.x.x.x.x.");

  private static final int[][] CHORDS = {
    {36, 60, 64, 67}, {43, 59, 62, 67}, {45, 60, 64, 69}, {41, 60, 65, 69}
  };

  private static final Transcriber TRANSCRIBER = new Transcriber(TranscribeOptions.defaults());

  /** A chord is struck on each beat, and changes at every fourth from the one given. */
  private static float[] band(List<Beat> beats, int firstDownbeat, int rate, float[] samples) {
    for (int beat = 0; beat < beats.size(); beat++) {
      int start = (int) (beats.get(beat).seconds() * rate);
      for (int note :
          CHORDS[Math.floorMod(Math.floorDiv(beat - firstDownbeat, 4), CHORDS.length)]) {
        double step = 2 * Math.PI * 440 * Math.pow(2, (note - 69) / 12.0) / rate;
        for (int i = 0; i < 0.5 * rate && start + i < samples.length; i++) {
          double tone =
              Math.sin(step * i) + 0.4 * Math.sin(2 * step * i) + 0.2 * Math.sin(3 * step * i);
          samples[start + i] += (float) (0.05 * tone * Math.exp(-7.0 * i / rate));
        }
      }
    }
    return samples;
  }

  private static Recording band(Grooves played, int firstDownbeat, int rate) {
    float[] silence = new float[(int) ((played.beats().getLast().seconds() + 0.4) * rate)];
    return Recording.of(new float[][] {band(played.beats(), firstDownbeat, rate, silence)}, rate);
  }

  private static Rhythm rhythm(List<Hit> hits, Recording band) {
    return TRANSCRIBER.transcribe(band, hits, Progress.NONE).rhythm();
  }

  @ParameterizedTest
  @CsvSource({"0, 44100", "2, 44100", "2, 8000", "2, 96000"})
  void theChordsTellTheTwoHalvesOfABarApart(int firstDownbeat, int rate) {
    Grooves played = new Grooves(0.3, 0.003).play(PLAIN, 10, 116);

    List<Beat> beats = rhythm(played.hits(), band(played, firstDownbeat, rate)).beats();

    assertThat(beats).hasSize(40);
    for (int beat = 0; beat < beats.size(); beat++) {
      assertThat(beats.get(beat).count()).isEqualTo(Math.floorMod(beat - firstDownbeat, 4) + 1);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.03})
  void theBandCarriesTheBeatThroughAnIntroABreakAndAnEnding(double wander) {
    Map<String, String> tacet = Map.of("kick", ".".repeat(16));
    Grooves played = new Grooves(0.5, 0.002);
    for (Map<String, String> part : List.of(tacet, PLAIN, tacet, PLAIN, tacet)) {
      played.play(part, 4, 6, seconds -> 120 * (1 + wander * Math.sin(seconds / 6)));
    }

    List<Beat> beats = rhythm(played.hits(), band(played, 0, 22050)).beats();

    assertThat(beats.stream().mapToDouble(Beat::seconds).toArray())
        .containsExactly(
            played.beats().stream().mapToDouble(Beat::seconds).toArray(), within(0.05));
    assertThat(beats).map(Beat::count).isEqualTo(played.beats().stream().map(Beat::count).toList());
  }

  @Test
  void aHeldToneBeforeTheDrumsHasNoBeats() {
    Grooves played = new Grooves(8, 0.002).play(PLAIN, 6, 120);

    Rhythm rhythm = rhythm(played.hits(), new Sounds(22050, 30).sine(220, 0.2).recording());

    assertThat(rhythm.beats()).hasSameSizeAs(played.beats());
  }

  @Test
  void separatingGivesTheBeatsOfTranscribing() throws IOException {
    Grooves played = new Grooves(0.3, 0.008).play(PLAIN, 4, 6, seconds -> 112 + seconds);
    Sounds drums = new Sounds(44100, 13).play(played.hits());
    Recording song =
        Recording.of(new float[][] {band(played.beats(), 2, 44100, drums.samples())}, 44100);

    Separation separated =
        new Separator(SeparateOptions.defaults()).separate(song, new Stems(), Progress.NONE);

    assertThat(separated.transcription().rhythm().beats())
        .hasSize(24)
        .isEqualTo(TRANSCRIBER.transcribe(song, Progress.NONE).rhythm().beats());
  }
}
