package io.drumfactor.engine.transcribe.hits;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.engine.spectrum.FrontEnd;
import io.drumfactor.engine.spectrum.Spectrogram;
import io.drumfactor.engine.transcribe.picker.Network;
import io.drumfactor.engine.transcribe.picker.Reading;
import io.drumfactor.engine.transcribe.picker.Voice;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.routing.Routes;
import io.drumfactor.nmf.model.Fit;
import io.drumfactor.nmf.model.Model;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** One sound keeps one name, however the picker wavers. */
class NamesTest {
  private static final int FRAMES = 600;
  private static final int BANDS = 20;
  private static final double SHORT = 0.6;
  private static final double LONG = 0.98;

  private final float[] spectrogram = new float[BANDS * FRAMES];
  private final float[] probabilities = new float[Network.OUTPUTS * FRAMES];
  private final Map<Voice, List<Stroke>> played = new EnumMap<>(Voice.class);

  /** A sound that keeps this much from frame to frame, and what the picker makes of it. */
  private void strike(int frame, double ring, Voice voice, String variant, double probability) {
    for (int cell = 0; cell < BANDS * 20; cell++) {
      spectrogram[cell / 20 * FRAMES + frame + cell % 20] = (float) Math.pow(ring, cell % 20);
    }
    probabilities[(Voice.ALL.size() + Network.VARIANTS.indexOf(variant)) * FRAMES + frame] =
        (float) probability;
    played.computeIfAbsent(voice, key -> new ArrayList<>()).add(new Stroke(frame, 1));
  }

  private List<String> names() {
    Shape shape = new Shape(1, FRAMES, 1, 1);
    Model model = new Model(shape, new float[FRAMES], new float[1], new float[FRAMES]);
    Reading reading =
        new Reading(
            probabilities, new Fit(model, null, new double[0], Routes.of(Kernels.auto(), shape)));
    double[] hertz = IntStream.range(0, BANDS).mapToDouble(band -> 3100 + 600 * band).toArray();
    MetalNames names =
        new MetalNames(
            played,
            DrumSelection.ANY,
            reading,
            new Spectrogram(spectrogram, hertz, FrontEnd.BANDS.framing(), 0));
    Map<Double, String> inOrder = new TreeMap<>();
    names
        .played()
        .forEach(
            (voice, strokes) ->
                strokes.forEach(stroke -> inOrder.put(stroke.frame(), names.of(voice, stroke))));
    return List.copyOf(inOrder.values());
  }

  @Test
  void aRunOfClosedStrokesHasNoPedalButKeepsItsOpenStroke() {
    for (int i = 0; i < 16; i++) {
      strike(30 * i, SHORT, Voice.HIHAT, "hihat-pedal", i % 2 == 0 ? 0.95 : 0.3);
    }
    strike(480, LONG, Voice.HIHAT, "hihat-open", 0.9);

    assertThat(names()).endsWith("hihat-open").filteredOn("hihat"::equals).hasSize(16);
  }

  @Test
  void aRideStaysARideAndThePedalBetweenItsStrokesAPedal() {
    for (int i = 0; i < 10; i++) {
      boolean wavers = i == 3;
      strike(50 * i, LONG, wavers ? Voice.HIHAT : Voice.CYMBAL, "hihat-open", wavers ? 0.9 : 0);
      strike(50 * i + 25, SHORT, Voice.HIHAT, "hihat-pedal", i % 3 == 0 ? 0.4 : 0.9);
    }

    assertThat(String.join(" ", names()) + " ").isEqualTo("cymbal-ride hihat-pedal ".repeat(10));
  }

  @Test
  void oneTomWhosePitchScattersHasOneName() {
    assertThat(TomPitches.labels(new double[] {88, 92, 97, 101, 95, 108, 90, 99, 94, 83, 96, 190}))
        .containsOnly("tom-low");
  }

  @Test
  void threeTomsHaveThree() {
    assertThat(TomPitches.labels(new double[] {170, 173, 125, 128, 90, 88}))
        .containsExactly("tom-high", "tom-high", "tom-mid", "tom-mid", "tom-low", "tom-low");
  }
}
