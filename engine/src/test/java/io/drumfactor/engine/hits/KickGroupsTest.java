package io.drumfactor.engine.hits;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.engine.spectrum.FrontEnd;
import io.drumfactor.engine.spectrum.Spectrogram;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KickGroupsTest {
  private static final int FRAMES = 3000;
  private static final int BANDS = 8;

  private final float[] spectrogram = new float[BANDS * FRAMES];
  private final List<Stroke> strokes = new ArrayList<>();

  /** Half a second apart, and each keeps this much of its level from frame to frame. */
  private void strike(int first, int count, double ring, double confidence) {
    for (int frame = first; frame < first + 50 * count; frame += 50) {
      for (int cell = 0; cell < BANDS * 20; cell++) {
        spectrogram[cell / 20 * FRAMES + frame + cell % 20] = (float) Math.pow(ring, cell % 20);
      }
      strokes.add(new Stroke(frame, confidence));
    }
  }

  private List<Stroke> kept() {
    double[] hertz = IntStream.range(0, BANDS).mapToDouble(band -> 40 + 40 * band).toArray();
    return KickGroups.withoutBasses(
        strokes, new Spectrogram(spectrogram, hertz, FrontEnd.BANDS.framing(), 0));
  }

  @Test
  void aDoubtedSoundStaysOnlyAmongSureKicks() {
    strike(0, 10, 0.99, 0.7);
    strike(1000, 30, 0.7, 1);
    strike(2500, 1, 0.99, 0.7);

    assertThat(kept()).isEqualTo(strokes.subList(10, 41));
  }

  @Test
  void withNoSureSoundAllStay() {
    strike(0, 10, 0.99, 0.7);
    strike(1000, 30, 0.7, 0.8);

    assertThat(kept()).isEqualTo(strokes);
  }
}
