package io.drumfactor.engine.transcribe.hits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.engine.transcribe.picker.Network;
import io.drumfactor.engine.transcribe.picker.Reading;
import io.drumfactor.engine.transcribe.picker.Voice;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.routing.Routes;
import io.drumfactor.nmf.model.Fit;
import io.drumfactor.nmf.model.Model;
import java.util.Set;
import org.junit.jupiter.api.Test;

class StrokePickerTest {
  private static final Set<Voice> ANY = Set.copyOf(Voice.ALL);

  private int frames = 50;
  private float[] probabilities = new float[Network.OUTPUTS * frames];

  private void give(Voice voice, int frame, double confidence) {
    probabilities[voice.index() * frames + frame] = (float) (0.75 * confidence * Network.HIT_AREA);
    probabilities[voice.index() * frames + frame + 1] =
        (float) (0.25 * confidence * Network.HIT_AREA);
  }

  private StrokePicker picker() {
    Shape shape = new Shape(1, frames, 1, 1);
    Model model = new Model(shape, new float[frames], new float[1], new float[frames]);
    Fit fit = new Fit(model, null, new double[0], Routes.of(Kernels.auto(), shape));
    return new StrokePicker(new Reading(probabilities, fit), KitTranscription.USUAL_THRESHOLD);
  }

  @Test
  void oneSureStrokeVouchesForTheDoubtfulOnesOfItsVoiceAlone() {
    give(Voice.KICK, 10, 0.9);
    give(Voice.KICK, 20, 0.5);
    give(Voice.HIHAT, 30, 0.5);

    assertThat(picker().heard(ANY)).containsExactly(Voice.KICK);
    assertThat(picker().strokes(Voice.KICK, Set.of(Voice.KICK)))
        .hasSize(2)
        .satisfies(
            strokes -> assertThat(strokes.getFirst().frame()).isCloseTo(10.25, within(1e-6)));
  }

  @Test
  void manyLikelyStrokesVouchForEachOther() {
    for (int frame = 5; frame < 45; frame += 6) {
      give(Voice.HIHAT, frame, 0.6);
    }

    assertThat(picker().heard(ANY)).containsExactly(Voice.HIHAT);
  }

  @Test
  void percussionNeedsSeveralSureStrokesAndATambourineMany() {
    for (int frame = 5; frame < 45; frame += 6) {
      give(Voice.HIHAT, frame, 0.2);
      give(Voice.TAMBOURINE, frame, 0.8);
      give(Voice.CLAP, frame, 0.9);
    }
    give(Voice.HIHAT, 47, 0.9);
    give(Voice.COWBELL, 20, 0.95);

    assertThat(picker().heard(ANY)).containsExactly(Voice.HIHAT, Voice.CLAP);
    assertThat(picker().strokes(Voice.HIHAT, picker().heard(ANY))).hasSize(8);
  }

  @Test
  void aLongRecordingNeedsASurerStroke() {
    frames = 3000;
    probabilities = new float[Network.OUTPUTS * frames];
    give(Voice.KICK, 10, 0.8);
    assertThat(picker().heard(ANY)).isEmpty();

    give(Voice.SNARE, 90, 0.95);
    assertThat(picker().heard(ANY)).containsExactly(Voice.KICK, Voice.SNARE);
  }

  @Test
  void aSureHitWithADoubtfulNameGetsTheLikelierName() {
    give(Voice.HIHAT, 10, 0.45);
    give(Voice.CYMBAL, 10, 0.55);

    assertThat(picker().heard(ANY)).containsExactly(Voice.CYMBAL);
  }

  @Test
  void aKitsSnareIsHeardThoughItSoundsLikeAClap() {
    give(Voice.CLAP, 10, 0.8);
    give(Voice.SNARE, 10, 0.2);
    Set<Voice> kit = Set.of(Voice.KICK, Voice.SNARE);

    assertThat(picker().heard(ANY)).containsExactly(Voice.CLAP);
    assertThat(picker().heard(kit)).containsExactly(Voice.SNARE);
    assertThat(picker().strokes(Voice.SNARE, Set.of(Voice.SNARE))).hasSize(1);
  }
}
