package io.drumfactor.engine;

import io.drumfactor.engine.io.npy.NpzWriter;
import io.drumfactor.engine.io.npy.StoredMethod;
import io.drumfactor.engine.io.table.FactorsCsv;
import io.drumfactor.engine.spectrum.Spectrogram;
import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.Convolution;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.routing.Routes;
import io.drumfactor.nmf.Factors;
import io.drumfactor.nmf.model.Fit;
import io.drumfactor.nmf.model.Logits;
import io.drumfactor.nmf.model.Residuals;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Data, the factors that approximate it, and the hits that they show. Immutable. */
public final class Decomposition {
  private final Fit fit;
  private final Residuals residuals;
  private final Subject subject;
  private final @Nullable Spectrogram spectrogram;
  private final List<String> labels;
  private final List<Hit> hits;
  private final List<String> warnings;
  private final Map<String, Double> seconds;
  private final Map<String, float[][]> samples;

  /** What was decomposed, which is audio or else a table, and how. */
  record Subject(
      @Nullable Spectrogram spectrogram,
      @Nullable Table table,
      @Nullable StoredMethod method,
      @Nullable Factors factors) {
    static Subject of(Spectrogram spectrogram) {
      return new Subject(spectrogram, null, null, null);
    }
  }

  Decomposition(
      Fit fit,
      Residuals residuals,
      Subject subject,
      List<String> labels,
      List<Hit> hits,
      List<String> warnings,
      Map<String, Double> seconds,
      Map<String, float[][]> samples) {
    this.samples = samples;
    this.fit = fit;
    this.residuals = residuals;
    this.subject = subject;
    spectrogram = subject.spectrogram;
    this.labels = List.copyOf(labels);
    this.hits = List.copyOf(hits);

    this.warnings = List.copyOf(warnings);
    this.seconds = seconds;
  }

  /** N, T, K and L. */
  public Shape shape() {
    return fit.model().shape();
  }

  /** A read-only view of X[N,T], which can be too large to copy. Empty if X is sparse. */
  public FloatBuffer data() {
    return FloatBuffer.wrap(isSparse() ? new float[0] : fit.model().data()).asReadOnlyBuffer();
  }

  /** The matrix that was decomposed, with its names; empty for audio. */
  public Optional<Table> table() {
    return Optional.ofNullable(subject.table);
  }

  private boolean isSparse() {
    return table().flatMap(Table::sparse).isPresent();
  }

  /** A copy of W[K,N,L]. */
  public float[] templates() {
    return fit.model().templates().clone();
  }

  /** A copy of H[K,T]. */
  public float[] activations() {
    return fit.model().activations().clone();
  }

  /** The objective before each iteration, penalty included. */
  public double[] loss() {
    return fit.loss().clone();
  }

  /** Each frame's centre in the input's seconds; empty for a matrix. */
  public double[] times() {
    return spectrogram == null ? new double[0] : spectrogram.times();
  }

  /** Each bin's centre in hertz; empty for a matrix. */
  public double[] frequencies() {
    return spectrogram == null ? new double[0] : spectrogram.frequencies().clone();
  }

  /** The name of each component. */
  public List<String> labels() {
    return labels;
  }

  /** The hits in time order; none for a matrix. */
  public List<Hit> hits() {
    return hits;
  }

  /**
   * A copy of one clean stroke of a component, as {@code [channel][frame]} at the recording's rate.
   * Empty unless stems were made, and it has a hit.
   */
  public Optional<float[][]> sample(String label) {
    return Optional.ofNullable(samples.get(label))
        .filter(sample -> sample[0].length > 0)
        .map(sample -> Arrays.stream(sample).map(float[]::clone).toArray(float[][]::new));
  }

  /** The mean of |X − Y|, over the cells that are not missing. */
  public double meanAbsoluteError() {
    return residuals.meanAbsolute();
  }

  /** The same over the cells that a mask left out, if any holds a number. */
  public OptionalDouble heldOutError() {
    return residuals.heldOut();
  }

  /** See {@link io.drumfactor.nmf.Factors#relativeError}. */
  public double relativeError() {
    return residuals.relative();
  }

  /** See {@link io.drumfactor.nmf.Factors#powers}. Empty for the model of a transcription. */
  public double[] powers() {
    return factors().map(Factors::powers).orElse(new double[0]);
  }

  /** See {@link io.drumfactor.nmf.Factors#converged}. */
  public boolean converged() {
    return factors().map(Factors::converged).orElse(false);
  }

  /**
   * All that the fit found, such as why it ended, how K was chosen, and the model to apply to new
   * data. Empty for the model of a transcription.
   */
  public Optional<Factors> factors() {
    return Optional.ofNullable(subject.factors);
  }

  /** Computes Y[N,frames] from this frame on, good to about 1e-6 of the values around each one. */
  public float[] model(int firstFrame, int frames, Kernels kernels) {
    Objects.checkFromIndexSize(firstFrame, frames, shape().frames());
    // The way that the fit took has been compiled already.
    Kernels same = convolution() == Convolution.DIRECT ? Routes.preferringDirect(kernels) : kernels;
    return frames == 0 ? new float[0] : fit.model().stretch(firstFrame, frames, same);
  }

  /** The backend that ran the iterations. */
  public Backend backend() {
    return fit.route().backend();
  }

  /** How the iterations summed along time. */
  public Convolution convolution() {
    return fit.route().convolution();
  }

  /** What the user should know, such as of an option that its method passed over. */
  public List<String> warnings() {
    return warnings;
  }

  /** The wall-clock time of each step, in their order. */
  public Map<String, Double> seconds() {
    return seconds;
  }

  /**
   * Writes an .npz for {@code numpy.load} and {@link StartingFactors#open}, over any file that is
   * there.
   */
  public void save(Path file) throws IOException {
    save(file, true);
  }

  /** The same, with or without X. A sparse X is always left out. */
  public void save(Path file, boolean withData) throws IOException {
    Shape shape = shape();
    try (NpzWriter writer = new NpzWriter(file)) {
      if (withData && !isSparse()) {
        writer.put("X", fit.model().data(), shape.bins(), shape.frames());
      }
      writer.put("W", fit.model().templates(), shape.components(), shape.bins(), shape.lags());
      writer.put("H", fit.model().activations(), shape.components(), shape.frames());
      writer.put("loss", fit.loss());
      if (spectrogram != null) {
        writer.put("times", spectrogram.times());
        writer.put("frequencies", spectrogram.frequencies());
      }
      Logits logits = fit.logits();
      if (logits != null) {
        writer.put("G", logits.activations(), shape.components(), shape.frames());
        writer.put("a", logits.amplitudes(), shape.components());
      }
      if (subject.method != null) {
        subject.method.write(writer);
        writer.put("power", powers());
      }
      double[] stability = factors().map(Factors::stability).orElse(new double[0]);
      if (stability.length > 0) {
        writer.put("stability", stability);
      }
      if (!rowNames().isEmpty()) {
        writer.put("row_names", rowNames());
      }
      if (!columnNames().isEmpty()) {
        writer.put("column_names", columnNames());
      }
    }
  }

  /**
   * Writes W as CSV, over any file that is there. It has a row for each of the matrix's, with its
   * name, and a column for each lag of each component.
   */
  public void saveTemplates(Path file) throws IOException {
    FactorsCsv.writeTemplates(fit.model(), labels, rowNames(), file);
  }

  /** Writes H in the same way, with a row for each component. */
  public void saveActivations(Path file) throws IOException {
    FactorsCsv.writeActivations(fit.model(), labels, columnNames(), file);
  }

  private List<String> rowNames() {
    return table().map(Table::rowNames).orElse(List.of());
  }

  private List<String> columnNames() {
    return table().map(Table::columnNames).orElse(List.of());
  }
}
