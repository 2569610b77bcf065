package io.drumfactor.engine.io.audio;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.engine.Recording;
import io.drumfactor.engine.testing.Sounds;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DeclickedTest {
  private static final int RATE = 44100;
  private static final float[] MUSIC =
      new Sounds(RATE, 1).kick(0, 0.5).snare(0.25).hihat(0.75).samples();

  private static Declicked declicked(float[]... channels) {
    return new Declicked(Recording.of(channels, RATE), Workers.callerOnly());
  }

  private static float[] samples(Recording recording, int channel) {
    float[][] all = new float[recording.channels()][(int) recording.frames()];
    recording.read(0, all[0].length, all);
    return all[channel];
  }

  @Property(tries = 60, seed = "12")
  void aClickAnywhereIsBridgedAndNothingElseChanges(
      @ForAll @IntRange(max = RATE - 1) int at,
      @ForAll @IntRange(min = 1, max = 900) int width,
      @ForAll @IntRange(min = 20, max = 120) int decibels) {
    float[] spoilt = MUSIC.clone();
    int end = Math.min(at + width, RATE);
    Arrays.fill(spoilt, at, end, (float) -Math.pow(10, decibels / 20.0));

    Declicked mended = declicked(MUSIC, spoilt);

    float[] samples = samples(mended, 1);
    assertThat(Rows.peak(samples, at, end)).isLessThanOrEqualTo(Rows.peak(MUSIC, 0, RATE));
    System.arraycopy(MUSIC, at, samples, at, end - at);
    assertThat(Arrays.mismatch(samples, MUSIC)).isEqualTo(-1);
    assertThat(Arrays.mismatch(samples(mended, 0), MUSIC)).isEqualTo(-1);
    assertThat(mended.peaks().between(0, 1)).isLessThan(1);
    assertThat(mended.findings()).singleElement().asString().startsWith("a click at");
  }

  @Test
  void severalClicksAreCountedAndTheLoudestIsPlacedInTheWholeInput() {
    float[] spoilt = MUSIC.clone();
    spoilt[RATE / 2] = 20;
    spoilt[RATE * 9 / 10] = 50;
    Recording excerpt = Recording.of(new float[][] {spoilt}, RATE).excerpt(0.2, 0.8);

    assertThat(new Declicked(excerpt, Workers.callerOnly()).findings())
        .singleElement()
        .asString()
        .startsWith("2 clicks")
        .containsPattern("at 0.(899|900) s");
  }

  @Property(tries = 60, seed = "12")
  void twoSpikesAreBridgedHoweverCloseAndUnequal(
      @ForAll @IntRange(max = RATE / 2) int at,
      @ForAll @IntRange(min = 1, max = 2000) int gap,
      @ForAll @IntRange(min = 20, max = 100) int firstDecibels,
      @ForAll @IntRange(min = 20, max = 100) int secondDecibels) {
    float[] spoilt = MUSIC.clone();
    spoilt[at] = (float) Math.pow(10, firstDecibels / 20.0);
    spoilt[at + gap] = (float) Math.pow(10, secondDecibels / 20.0);

    assertThat(Rows.peak(samples(declicked(spoilt), 0), 0, RATE)).isLessThan(1);
  }

  @Test
  void crackleThatDrownsTheMusicIsBridged() {
    float[] spoilt = MUSIC.clone();
    for (int i = 100; i < RATE; i += RATE / 10) {
      spoilt[i] = 1000;
    }

    Declicked mended = declicked(spoilt);

    assertThat(mended.findings()).singleElement().asString().startsWith("10 clicks");
    assertThat(Rows.peak(samples(mended, 0), 0, RATE)).isLessThan(1);
  }

  @Test
  void drumsSilenceAndAMetronomeAreLeftAlone() {
    float[] metronome = new float[10 * RATE];
    for (int i = 0; i < metronome.length; i += RATE / 2) {
      metronome[i] = 1;
    }
    for (float[] samples : List.of(MUSIC, new float[RATE], metronome)) {
      Declicked mended = declicked(samples);

      assertThat(mended.findings()).isEmpty();
      assertThat(Arrays.mismatch(samples(mended, 0), samples)).isEqualTo(-1);
    }
  }
}
