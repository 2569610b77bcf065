package io.drumfactor.engine;

import io.drumfactor.engine.kit.Lineup;
import io.drumfactor.engine.kit.Templates;
import io.drumfactor.engine.kit.View;
import io.drumfactor.engine.rank.Count;
import io.drumfactor.engine.rank.HeldOutSearch;
import io.drumfactor.engine.rank.SequenceSearch;
import io.drumfactor.engine.run.Limits;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.engine.separate.stems.Guide;
import io.drumfactor.engine.separate.stems.StemMaker;
import io.drumfactor.engine.separate.stems.StemNetworks;
import io.drumfactor.engine.separate.stems.StemSettings;
import io.drumfactor.engine.spectrum.FrontEnd;
import io.drumfactor.engine.spectrum.Spectrogram;
import io.drumfactor.engine.transcribe.hits.BlindPicker;
import io.drumfactor.engine.transcribe.hits.DrumCount;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.CsrMatrix;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.nmf.SparseMatrix;
import io.drumfactor.nmf.method.Diagnostics;
import io.drumfactor.nmf.method.FitOptions;
import io.drumfactor.nmf.method.Fitting;
import io.drumfactor.nmf.model.Fit;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.model.Observations;
import io.drumfactor.nmf.model.Options;
import io.drumfactor.nmf.model.UnfitMatrixException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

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
    Steps steps = new Steps(progress);
    return finish(hear(recording, 1, steps), steps, Map.of());
  }

  /**
   * The same, and sends the sound of each component to the sink. With the residual, those stems add
   * up to the recording. The result then has a {@link Decomposition#sample} of each.
   *
   * @throws IOException if the sink throws it
   */
  public Decomposition decompose(Recording recording, StemSink sink, Progress progress)
      throws IOException {
    Steps steps = new Steps(progress);
    Heard heard = hear(recording, 0.4, steps);
    Templates kit = options.get(DecomposeOptions.KIT).map(Kit::templates).orElse(null);
    StemSettings settings =
        StemSettings.of(Options.NONE.with(FitOptions.SEED, options.get(FitOptions.SEED)), true, 0);
    StemMaker maker =
        new StemMaker(recording, heard.hits, guides(heard, recording), kit, settings, kernels);
    steps.until(1).begin("stems");
    maker.run(new StemNetworks(kernels), sink, new Steps(steps.within()).until(1));
    return finish(heard, steps, maker.samples());
  }

  /**
   * The mel model is in decibels, so its parts are no masks. Its activations start a fit on the
   * STFT.
   */
  private static Map<String, Guide> guides(Heard heard, Recording recording) {
    Map<String, Guide> guides = new HashMap<>();
    Model model = heard.result.fit().model();
    int frames = model.shape().frames();
    for (int k = 0; k < heard.labels.size(); k++) {
      float[] row = Arrays.copyOfRange(model.activations(), k * frames, (k + 1) * frames);
      Rows.scaleAboveFloor(row, 0, frames, 1 / Math.max(Rows.peak(row, 0, frames), Kernels.FLOOR));
      double first =
          heard.spectrogram.seconds(BlindPicker.onsetLag(model, k)) - recording.startSeconds();
      guides.put(
          heard.labels.get(k),
          new Guide(
              heard.drums.get(k),
              row,
              first,
              heard.spectrogram.seconds(1) - heard.spectrogram.seconds(0)));
    }
    return guides;
  }

  private record Heard(
      Fitting.Result result,
      Observations cells,
      Spectrogram spectrogram,
      List<String> labels,
      List<String> drums,
      List<Hit> hits) {}

  private Decomposition finish(Heard heard, Steps steps, Map<String, float[][]> samples) {
    Decomposition.Subject subject =
        new Decomposition.Subject(heard.spectrogram, null, options.recipe(), List.of());
    List<String> warnings =
        warnings(
            heard.result, heard.cells, new Diagnostics.Names(heard.labels, List.of(), List.of()));
    return new Decomposition(
        heard.result, subject, heard.labels, heard.hits, warnings, steps.finish(), samples);
  }

  /** This is such a {@code share} of the job. */
  private Heard hear(Recording recording, double share, Steps steps) {
    FrontEnd frontEnd = FrontEnd.valueOf(options.spectrum().name());
    Kit kit = options.get(DecomposeOptions.KIT).orElse(null);
    Templates drums = (kit != null ? kit : Kit.builtIn()).templates();
    int[] lineup = lineup(recording, drums, steps);
    Shape shape =
        shape(frontEnd.bins(), frontEnd.framing().frames(recording.seconds()), lineup.length);
    steps.until(0.3 * share).begin("spectrogram");
    Spectrogram spectrogram = frontEnd.analyse(recording, kernels.workers(), steps);

    steps.until(0.95 * share).begin("factorize");
    float[] templates =
        drums.arrange(frontEnd == FrontEnd.STFT ? View.STFT : View.MEL, lineup, shape.lags());
    Observations cells =
        new CellChoice(options).of(spectrogram.values(), shape.bins(), shape.frames());
    Fitting.Result result =
        new Factorisation(options, cells, kernels, steps).ofAudio(shape, templates);
    steps.until(share).begin("pick");
    List<String> labels = numbered(shape.components());
    for (int k = 0; kit != null && k < Math.min(labels.size(), drums.labels().size()); k++) {
      labels.set(k, drums.labels().get(lineup[k]));
    }
    return new Heard(
        result,
        cells,
        spectrogram,
        labels,
        startsFromDrums() ? Arrays.stream(lineup).mapToObj(drums.labels()::get).toList() : labels,
        pick(result.fit(), spectrogram, labels, recording));
  }

  /**
   * Decomposes a row-major bins x frames matrix as it is. The matrix is copied.
   *
   * @throws BadInputException if an entry is negative or not finite, the starting factors do not
   *     fit, or memory is short
   */
  public Decomposition decompose(float[] matrix, int bins, int frames, Progress progress) {
    return decompose(Table.of(new Matrix(matrix.clone(), bins, frames)), progress);
  }

  /**
   * Decomposes a matrix as it is, dense or sparse. The result keeps it, and not a copy.
   *
   * @throws BadInputException if an entry is negative or not finite, the starting factors do not
   *     fit, or memory is short
   */
  public Decomposition decompose(Table table, Progress progress) {
    if (options.get(DecomposeOptions.KIT).isPresent()) {
      throw new BadInputException(
          "a kit describes audio, so it cannot start the templates of a matrix");
    }
    Steps steps = new Steps(progress);
    SparseMatrix sparse = denseCopy(table).isPresent() ? null : table.sparse().orElse(null);
    requireRoom(table, sparse, options.components());
    Observations cells =
        sparse == null
            ? new CellChoice(options).of(table.dense().values(), table.rows(), table.columns())
            : Observations.sparse(
                new CsrMatrix(
                    sparse.columns(), sparse.rowStarts(), sparse.columnIndices(), sparse.values()));
    Count count = options.get(DecomposeOptions.ESTIMATE_COMPONENTS) ? count(cells, steps) : null;
    Shape shape =
        requireRoom(table, sparse, count == null ? options.components() : count.components());
    steps.until(0.95).begin("factorize");
    Fitting.Result result =
        new Factorisation(options, cells, kernels, steps).ofMatrix(shape, count);
    List<String> labels = numbered(shape.components());
    Decomposition.Subject subject =
        new Decomposition.Subject(
            null, table, options.recipe(), count == null ? List.of() : count.evidence());
    Diagnostics.Names names = new Diagnostics.Names(labels, table.rowNames(), table.columnNames());
    return new Decomposition(
        result,
        subject,
        labels,
        List.of(),
        warnings(result, cells, names),
        steps.finish(),
        Map.of());
  }

  /**
   * Where these options need a dense copy of a sparse matrix: a line that says why, and how large
   * it will be. Only a β of 1 or 2, with no cell left out or weighed, needs none.
   */
  public Optional<String> denseCopy(Table table) {
    long megabytes = Math.ceilDiv((long) Float.BYTES * table.rows() * table.columns(), 1 << 20);
    return table
        .sparse()
        .flatMap(new CellChoice(options)::needForDense)
        .map(cause -> cause + " needs a dense copy of this sparse matrix, of " + megabytes + " MB");
  }

  private Count count(Observations cells, Steps steps) {
    steps.until(0.8).begin("count");
    long seed = options.get(FitOptions.SEED);
    int lags = options.templateFrames();
    try {
      // This also names a bad entry by its place in the whole.
      Observations scaled = cells.ofModestScale();
      return lags == 1
          ? new HeldOutSearch(scaled, seed, kernels, steps).run()
          : new SequenceSearch(scaled, lags, seed, kernels, steps).run();
    } catch (UnfitMatrixException fault) {
      throw Factorisation.refusal(fault);
    }
  }

  private Shape requireRoom(Table table, @Nullable SparseMatrix sparse, int components) {
    if (sparse == null) {
      return shape(table.rows(), table.columns(), components);
    }
    Limits.requireRoom(sparse, components, options.templateFrames());
    return new Shape(table.rows(), table.columns(), components, options.templateFrames());
  }

  private List<String> warnings(
      Fitting.Result result, Observations cells, Diagnostics.Names names) {
    List<String> warnings = new ArrayList<>(options.warnings());
    warnings.addAll(result.verdict().warnings(options.ofFitting(), cells, names));
    return warnings;
  }

  private boolean startsFromDrums() {
    return options.get(DecomposeOptions.KIT).isPresent()
        || (options.get(DecomposeOptions.START).arrays().templates() == null
            && options.get(FitOptions.STARTS) == 1
            && options.method() != DecomposeOptions.Method.NMF);
  }

  /** The drum that each component starts from. */
  private int[] lineup(Recording recording, Templates drums, Steps steps) {
    boolean own = options.get(DecomposeOptions.KIT).isPresent();
    int components = options.components();
    if (options.get(DecomposeOptions.ESTIMATE_COMPONENTS)) {
      steps.until(0.1).begin("count");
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
