package io.drumfactor.engine;

import io.drumfactor.core.Fit;
import io.drumfactor.core.Rows;
import io.drumfactor.engine.hits.BlindPicker;
import io.drumfactor.engine.hits.DrumCount;
import io.drumfactor.engine.kit.Lineup;
import io.drumfactor.engine.kit.Templates;
import io.drumfactor.engine.kit.View;
import io.drumfactor.engine.metrics.Misfit;
import io.drumfactor.engine.npy.FactorsFile;
import io.drumfactor.engine.run.Limits;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.engine.spectrum.FrontEnd;
import io.drumfactor.engine.spectrum.Spectrogram;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.nmf.Nmf;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * Takes a recording, or any non-negative matrix, apart into templates and activations, knowing
 * nothing of what was played. Immutable and thread-safe.
 */
public final class Decomposer {
  /** Only the spectrogram of digital silence stays below this. */
  private static final float AUDIBLE = 1e-6f;

  private final DecomposeOptions options;
  private final Kernels kernels;

  /** Works on the calling thread, with the best backend. */
  public Decomposer(DecomposeOptions options) {
    this(options, Kernels.auto());
  }

  /** Works with these kernels, on their threads. */
  public Decomposer(DecomposeOptions options, Kernels kernels) {
    this.options = options;
    this.kernels = kernels;
  }

  /**
   * Decomposes a recording's spectrogram, and picks the hits of each component.
   *
   * @throws BadInputException if it cannot be read, the starting factors do not fit it, or memory
   *     is short
   */
  public Decomposition decompose(Recording recording, Progress progress) {
    FrontEnd frontEnd = FrontEnd.valueOf(options.spectrum().name());
    Steps steps = new Steps(progress);
    Kit kit = options.get(DecomposeOptions.KIT).orElse(null);
    Templates drums = (kit != null ? kit : Kit.builtIn()).templates();
    int[] lineup = lineup(recording, drums, steps);
    Shape shape =
        shape(frontEnd.bins(), frontEnd.framing().frames(recording.seconds()), lineup.length);
    steps.begin("spectrogram");
    Spectrogram spectrogram = frontEnd.analyse(recording, kernels.workers(), steps);

    steps.begin("factorize");
    float[] templates =
        drums.arrange(frontEnd == FrontEnd.STFT ? View.STFT : View.MEL, lineup, shape.lags());
    BitSet missing = missing(spectrogram.values(), shape);
    Fit fit =
        new Factorisation(options, kernels, steps)
            .run(spectrogram.values(), shape, templates, missing);

    steps.begin("pick");
    List<String> labels = numbered(shape.components());
    for (int k = 0; kit != null && k < Math.min(labels.size(), drums.labels().size()); k++) {
      labels.set(k, drums.labels().get(lineup[k]));
    }
    List<Hit> hits = pick(fit, spectrogram, labels, recording);
    Misfit error = Misfit.of(fit.model(), missing, kernels);
    return new Decomposition(
        fit, spectrogram, labels, hits, error, options.warnings(), steps.finish());
  }

  /**
   * Decomposes a row-major bins x frames matrix as it is. The matrix is copied.
   *
   * @throws BadInputException if an entry is negative or not finite, the starting factors do not
   *     fit, or memory is short
   */
  public Decomposition decompose(float[] matrix, int bins, int frames, Progress progress) {
    Matrix given = new Matrix(matrix, bins, frames);
    if (options.get(DecomposeOptions.KIT).isPresent()) {
      throw new BadInputException(
          "a kit describes audio, so it cannot start the templates of a matrix");
    }
    if (options.get(DecomposeOptions.ESTIMATE_COMPONENTS)) {
      throw new BadInputException(
          "the number of drums can be estimated from audio, but not from a matrix; give K");
    }
    Shape shape = shape(bins, frames, options.components());
    BitSet missing = missing(matrix, shape);
    Steps steps = new Steps(progress);
    steps.begin("factorize");
    Fit fit =
        new Factorisation(options, kernels, steps)
            .run(given.values().clone(), shape, null, missing);
    steps.begin("measure");
    Misfit error = Misfit.of(fit.model(), missing, kernels);
    return new Decomposition(
        fit,
        null,
        numbered(shape.components()),
        List.of(),
        error,
        options.warnings(),
        steps.finish());
  }

  private BitSet missing(float[] data, Shape shape) {
    BitSet missing =
        options.get(DecomposeOptions.NAN_IS_MISSING) ? Nmf.nanCells(data) : new BitSet();
    Matrix mask = options.get(DecomposeOptions.MASK).orElse(null);
    if (mask != null && (mask.rows() != shape.bins() || mask.columns() != shape.frames())) {
      throw new BadInputException(
          "the mask is "
              + FactorsFile.describe(mask.rows(), mask.columns())
              + ", but this input is "
              + FactorsFile.describe(shape.bins(), shape.frames()));
    }
    for (int i = 0; mask != null && i < data.length; i++) {
      if (Float.isNaN(mask.values()[i])) {
        throw new BadInputException(
            "the mask holds NaN; give 0 for a cell to leave out, and 1 for any other");
      } else if (mask.values()[i] == 0) {
        missing.set(i);
      }
    }
    if (missing.cardinality() == data.length) {
      throw new BadInputException("every cell is missing, so there is nothing to fit");
    }
    return missing;
  }

  /** The drum that each component starts from. */
  private int[] lineup(Recording recording, Templates drums, Steps steps) {
    boolean own = options.get(DecomposeOptions.KIT).isPresent();
    int components = options.components();
    if (options.get(DecomposeOptions.ESTIMATE_COMPONENTS)) {
      steps.begin("count");
      List<String> played =
          DrumCount.played(recording, own ? drums : null, kernels, steps.within());
      if (!played.isEmpty()) {
        return played.stream().mapToInt(drums.labels()::indexOf).toArray();
      }
      components = 1;
    }
    return own ? Lineup.of(drums, components) : Lineup.standard(drums, components);
  }

  private Shape shape(int bins, int frames, int components) {
    Limits.requireRoom(bins, frames, components, options.templateFrames(), kernels);
    return new Shape(bins, frames, components, options.templateFrames());
  }

  private static List<String> numbered(int components) {
    List<String> labels = new ArrayList<>();
    for (int k = 1; k <= components; k++) {
      labels.add("c" + k);
    }
    return labels;
  }

  private List<Hit> pick(
      Fit fit, Spectrogram spectrogram, List<String> labels, Recording recording) {
    List<Hit> hits = new ArrayList<>();
    if (Rows.peak(spectrogram.values(), 0, spectrogram.values().length) < AUDIBLE) {
      return hits;
    }
    List<List<Hit>> rows = new ArrayList<>(Collections.nCopies(labels.size(), List.of()));
    kernels
        .workers()
        .run(
            labels.size(),
            (k, worker) -> rows.set(k, pick(fit, k, spectrogram, labels.get(k), recording)));
    rows.forEach(hits::addAll);
    hits.sort(Hit.IN_ORDER);
    return hits;
  }

  private List<Hit> pick(
      Fit fit, int component, Spectrogram spectrogram, String label, Recording recording) {
    List<Hit> hits = new ArrayList<>();
    double start = recording.startSeconds();
    int lag = BlindPicker.onsetLag(fit.model(), component);
    for (BlindPicker.Peak peak : BlindPicker.peaks(fit.model(), component, options.threshold())) {
      double seconds = Math.max(start, spectrogram.seconds(peak.frame() + lag));
      if (seconds <= start + recording.seconds()) {
        hits.add(new Hit(seconds, label, Math.clamp(Math.round(127 * peak.height()), 1, 127)));
      }
    }
    return hits;
  }
}
