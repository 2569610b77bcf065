package io.drumfactor.engine.transcribe.hits;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.engine.spectrum.FrontEnd;
import io.drumfactor.engine.spectrum.Spectrogram;
import io.drumfactor.engine.transcribe.picker.Voice;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StraysTest {
  private static final int FRAMES = 3000;
  private static final int BANDS = 8;

  private final float[] spectrogram = new float[BANDS * FRAMES];
  private final Map<Voice, List<Stroke>> played = new EnumMap<>(Voice.class);

  /** Half a second apart, and each keeps this much of its level from frame to frame. */
  private void strike(Voice voice, int first, int count, double ring, double confidence) {
    for (int frame = first; frame < first + 50 * count; frame += 50) {
      for (int cell = 0; cell < BANDS * 20; cell++) {
        spectrogram[cell / 20 * FRAMES + frame + cell % 20] = (float) Math.pow(ring, cell % 20);
      }
      played.computeIfAbsent(voice, key -> new ArrayList<>()).add(new Stroke(frame, confidence));
    }
  }

  private Map<Voice, List<Stroke>> kept() {
    double[] hertz = IntStream.range(0, BANDS).mapToDouble(band -> 40 + 40 * band).toArray();
    return Strays.dropped(played, new Spectrogram(spectrogram, hertz, FrontEnd.BANDS.framing(), 0));
  }

  @Test
  void aDoubtedSoundStaysOnlyAmongSureStrokes() {
    strike(Voice.KICK, 0, 9, 0.99, 0.7);
    strike(Voice.KICK, 450, 1, 0.99, 1);
    strike(Voice.SNARE, 125, 3, 0, 0.7);
    strike(Voice.KICK, 1000, 30, 0.7, 1);
    strike(Voice.KICK, 2500, 1, 0.99, 0.7);

    assertThat(kept()).isEqualTo(Map.of(Voice.KICK, played.get(Voice.KICK).subList(10, 41)));
  }

  @Test
  void kicksThatALoudChorusCoversStayBesideItsSnare() {
    strike(Voice.KICK, 0, 30, 0.7, 1);
    strike(Voice.KICK, 1500, 25, 0.99, 0.8);
    strike(Voice.SNARE, 1525, 25, 0, 1);

    assertThat(kept()).isEqualTo(played);
  }

  @Test
  void aSoftHiHatStaysWhereItKeepsTimeAlone() {
    strike(Voice.HIHAT, 0, 4, 0, 0.6);
    strike(Voice.KICK, 1000, 30, 0.7, 1);
    strike(Voice.HIHAT, 2900, 1, 0, 0.6);

    assertThat(kept().get(Voice.HIHAT)).isEqualTo(played.get(Voice.HIHAT).subList(0, 4));
  }

  @Test
  void aBusyGrooveStaysThoughTheBandCoversAllOfIt() {
    strike(Voice.HIHAT, 0, 24, 0, 1);
    strike(Voice.HIHAT, 1200, 35, 0, 0.6);
    strike(Voice.SNARE, 1215, 35, 0, 0.6);
    strike(Voice.KICK, 1230, 30, 0.7, 0.7);

    assertThat(kept().get(Voice.KICK)).isEqualTo(played.get(Voice.KICK));
  }

  @Test
  void aFastBassIsNoGroove() {
    strike(Voice.HIHAT, 0, 24, 0, 1);
    for (int first = 1500; first < 1550; first += 10) {
      strike(Voice.KICK, first, 20, 0.7, 0.7);
    }
    played.get(Voice.KICK).sort(Stroke.IN_ORDER);

    assertThat(kept()).containsOnlyKeys(Voice.HIHAT);
  }

  @Test
  void withNoSureSoundAllStay() {
    strike(Voice.KICK, 0, 10, 0.99, 0.7);
    strike(Voice.KICK, 1000, 30, 0.7, 0.8);

    assertThat(kept()).isEqualTo(played);
  }
}
