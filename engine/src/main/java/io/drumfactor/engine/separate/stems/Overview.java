package io.drumfactor.engine.separate.stems;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.spectrum.Framing;
import io.drumfactor.engine.spectrum.Spectrogram;
import io.drumfactor.engine.spectrum.Stft;
import io.drumfactor.engine.transcribe.hits.Detection;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.dispatch.Route;
import io.drumfactor.kernels.routing.Routes;
import io.drumfactor.nmf.model.Fit;
import io.drumfactor.nmf.model.Model;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The segments' spectrograms and models as one, in so few rows that an hour of them can be kept.
 */
final class Overview {
  static final int ROWS = 40;

  private static final double KNEE_HERTZ = 250;

  private final Recording recording;
  private final Stft stft;
  private final int lead;
  private final int[] rows;
  private final double[] frequencies = new double[ROWS];
  private final Model model;
  private final double[] loss;
  private @Nullable Route route;

  /** The first {@code lead} of the frames start before the recording does. */
  Overview(
      Recording recording,
      Stft stft,
      BinGroups groups,
      int frames,
      int lead,
      int drums,
      StemSettings settings) {
    this.recording = recording;
    this.stft = stft;
    this.lead = lead;
    double range = Math.log(1 + recording.sampleRate() / 2.0 / KNEE_HERTZ);
    rows = new int[groups.count()];
    for (int group = 0; group < rows.length; group++) {
      double hertz = groups.centre(group) * recording.sampleRate() / stft.size();
      rows[group] = Math.min(ROWS - 1, (int) (ROWS * Math.log(1 + hertz / KNEE_HERTZ) / range));
    }
    Arrays.setAll(frequencies, row -> KNEE_HERTZ * Math.expm1(range * (row + 0.5) / ROWS));
    Shape shape = new Shape(ROWS, frames, Math.max(1, drums), settings.templateFrames());
    model =
        new Model(
            shape,
            new float[shape.dataSize()],
            new float[shape.templatesSize()],
            new float[shape.activationsSize()]);
    loss = new double[settings.iterations()];
  }

  /**
   * Takes a mixture's frames from {@code first} to {@code end}, with the fit of its players if it
   * has any. Segments may come at once. What is returned must run in their order, as it adds to
   * sums.
   */
  Runnable add(Mixture mixture, @Nullable Fit fit, List<ActiveDrum> players, int first, int end) {
    int frames = model.shape().frames();
    int from = first - mixture.firstFrame();
    float[] row = new float[end - first];
    float[][] sums = new float[ROWS][row.length];
    for (int group = 0; group < rows.length; group++) {
      System.arraycopy(mixture.magnitudes(), group * mixture.frames() + from, row, 0, row.length);
      Rows.addScaled(sums[rows[group]], row, mixture.peak());
    }
    for (int i = 0; i < ROWS; i++) {
      System.arraycopy(sums[i], 0, model.data(), i * frames + lead + first, row.length);
    }
    if (fit == null) {
      return () -> {};
    }
    Model part = fit.model();
    int size = part.templateSize();
    float[] templates = new float[model.templates().length];
    for (int k = 0; k < players.size(); k++) {
      float mass = (float) Rows.sum(part.templates(), k * size, (k + 1) * size);
      System.arraycopy(part.activations(), k * mixture.frames() + from, row, 0, row.length);
      Rows.map(row, mass * mixture.peak(), 0);
      System.arraycopy(
          row, 0, model.activations(), players.get(k).part() * frames + lead + first, row.length);
      // A segment's template counts as much as it is played.
      float weight = (float) Rows.sum(row, 0, row.length) / mass;
      for (int i = 0, lags = part.shape().lags(); i < size; i++) {
        int to =
            players.get(k).part() * model.templateSize() + rows[i / lags] * model.shape().lags();
        templates[to + i % lags] += weight * part.templates()[k * size + i];
      }
    }
    return () -> {
      route = fit.route();
      Arrays.setAll(loss, i -> loss[i] + fit.loss()[i]);
      Rows.add(model.templates(), templates);
    };
  }

  Detection finish(List<Hit> hits, List<String> labels, Kernels kernels) {
    float gain = 1 / Math.max(Rows.max(model.data(), 0, model.data().length), 1e-15f);
    Rows.scaleAboveFloor(model.data(), 0, model.data().length, gain);
    for (int k = 0; k < model.shape().components(); k++) {
      model.normaliseTemplate(k);
      double mass =
          Rows.sum(model.templates(), k * model.templateSize(), (k + 1) * model.templateSize());
      model.scaleActivations(k, (float) (gain / mass));
    }
    double stretch = Framing.REFERENCE_RATE / recording.sampleRate();
    Framing framing =
        new Framing((int) (stft.size() * stretch), stft.hop() * stretch, lead - Stft.OVERLAP / 2);
    Spectrogram spectrogram =
        new Spectrogram(model.data(), frequencies, framing, recording.startSeconds());
    Fit fit = new Fit(model, null, loss, route != null ? route : Routes.of(kernels, model.shape()));
    return new Detection(hits, fit, spectrogram, labels.isEmpty() ? List.of("no drum") : labels);
  }
}
