package io.drumfactor.engine;

import static io.drumfactor.testing.Matrices.relativeError;
import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.engine.run.Steps;
import io.drumfactor.engine.spectrum.FrontEnd;
import io.drumfactor.engine.spectrum.Spectrogram;
import io.drumfactor.engine.testing.Shared;
import io.drumfactor.engine.testing.Sounds;
import io.drumfactor.kernels.Convolution;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;
import io.drumfactor.nmf.Factors;
import io.drumfactor.nmf.Nmf;
import io.drumfactor.testing.Matrices;
import io.drumfactor.testing.Reference;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Float32 against float64, on an STFT with silent frames, empty bins and a part 60 dB quieter. */
class DynamicRangeTest {
  private static final int BINS = 65;
  private static final int FRAMES = 900;
  private static final int QUIET_FROM = 560;
  private static final int ITERATIONS = 30;

  @ParameterizedTest
  @ValueSource(ints = {50, 150})
  void onARealRecording(int lags) {
    try (Recording recording = Recording.open(Shared.find("data/mdb-solo/tune/Rock.wav"))) {
      check(recording, lags);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 8, 50})
  void onMadeUpDrums(int lags) {
    Sounds sounds = new Sounds(44100, 11);
    for (double bar = 0; bar < 10; bar += 0.9) {
      sounds.kick(bar).snare(bar + 0.45).hihat(bar + 0.2, bar + 0.7);
    }
    check(sounds.recording(), lags);
  }

  private static void check(Recording recording, int lags) {
    Shape shape = new Shape(BINS, FRAMES, 3, lags);
    float[] data = spoilt(recording);
    float[] templates = Matrices.random(shape.templatesSize(), 1);
    float[] activations = Matrices.random(shape.activationsSize(), 2);
    Reference reference = new Reference(shape, data, templates, activations);
    for (int i = 0; i < ITERATIONS; i++) {
      reference.multiply(0, false);
    }
    for (Convolution way : Convolution.values()) {
      Factors model =
          Nmf.builder()
              .method(Nmf.Method.NMFD)
              .components(3)
              .lags(lags)
              .templates(templates)
              .activations(activations)
              .iterations(ITERATIONS)
              .kernels(Kernels.auto().using(way))
              .build()
              .fit(data, BINS, FRAMES);
      assertThat(relativeError(model.templates(), reference.templates))
          .as("W, %s", way)
          .isLessThan(1e-4);
      assertThat(relativeError(model.activations(), reference.activations))
          .as("H, %s", way)
          .isLessThan(1e-4);
      for (int end = FRAMES; end <= activations.length; end += FRAMES) {
        int from = end - FRAMES + QUIET_FROM;
        assertThat(
                relativeError(
                    Arrays.copyOfRange(model.activations(), from, end),
                    Arrays.copyOfRange(reference.activations, from, end)))
            .as("the quiet part, %s", way)
            .isLessThan(1e-2);
      }
    }
  }

  /** Every sixteenth bin, which keeps the range of levels and spares the reference's time. */
  private static float[] spoilt(Recording recording) {
    Spectrogram stft =
        FrontEnd.STFT.analyse(recording, Workers.callerOnly(), new Steps(Progress.NONE));
    float[] data = new float[BINS * FRAMES];
    for (int i = 0; i < data.length; i++) {
      int bin = i / FRAMES;
      int frame = i % FRAMES;
      boolean empty = bin == 20 || bin > 56 || (frame >= 200 && frame < 380);
      data[i] =
          empty
              ? 0
              : stft.at(Math.min(1024, 16 * bin + 3), frame) * (frame < QUIET_FROM ? 1 : 1e-3f);
    }
    return data;
  }
}
