package io.drumfactor.engine;

import io.drumfactor.engine.io.npy.StoredMethod;
import io.drumfactor.engine.kit.Lineup;
import io.drumfactor.engine.kit.Templates;
import io.drumfactor.engine.kit.View;
import io.drumfactor.engine.run.Limits;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.engine.separate.stems.Guide;
import io.drumfactor.engine.separate.stems.StemMaker;
import io.drumfactor.engine.separate.stems.StemNetworks;
import io.drumfactor.engine.separate.stems.StemSettings;
import io.drumfactor.engine.spectrum.FrontEnd;
import io.drumfactor.engine.spectrum.Spectrogram;
import io.drumfactor.engine.transcribe.hits.BlindHits;
import io.drumfactor.engine.transcribe.hits.BlindPicker;
import io.drumfactor.engine.transcribe.hits.DrumCount;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.dispatch.Route;
import io.drumfactor.nmf.Factors;
import io.drumfactor.nmf.FitSettings;
import io.drumfactor.nmf.Nmf;
import io.drumfactor.nmf.SparseMatrix;
import io.drumfactor.nmf.method.FitOptions;
import io.drumfactor.nmf.model.Fit;
import io.drumfactor.nmf.model.Logits;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.model.Options;
import io.drumfactor.nmf.model.Residuals;
import io.drumfactor.nmf.model.UnfitMatrixException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Takes a recording, or any non-negative matrix, apart into templates and activations, knowing
 * nothing of what was played. Immutable and thread-safe.
 */
public final class Decomposer {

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
        StemSettings.of(Options.NONE.with(FitOptions.SEED, options.ofAudio().seed()), true, 0);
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
    Model model = heard.fit.model();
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
      Factors factors,
      Fit fit,
      Spectrogram spectrogram,
      List<String> labels,
      List<String> drums,
      List<Hit> hits) {}

  private Decomposition finish(Heard heard, Steps steps, Map<String, float[][]> samples) {
    Decomposition.Subject subject =
        new Decomposition.Subject(
            heard.spectrogram, null, StoredMethod.of(options.ofAudio()), heard.factors);
    List<String> warnings = warnings(heard.factors.warnings(heard.labels, List.of(), List.of()));
    return new Decomposition(
        heard.fit,
        residuals(heard.factors),
        subject,
        heard.labels,
        heard.hits,
        warnings,
        steps.finish(),
        samples);
  }

  /** This is such a {@code share} of the job. */
  private Heard hear(Recording recording, double share, Steps steps) {
    FitSettings settings = options.ofAudio();
    FrontEnd frontEnd = FrontEnd.valueOf(options.spectrum().name());
    Kit kit = options.get(DecomposeOptions.KIT).orElse(null);
    Templates drums = (kit != null ? kit : Kit.builtIn()).templates();
    int[] lineup = lineup(recording, drums, settings, steps);
    int frames = frontEnd.framing().frames(recording.seconds());
    Limits.requireRoomForAudio(frontEnd.bins(), frames, lineup.length, settings.lags(), kernels);
    Shape shape = new Shape(frontEnd.bins(), frames, lineup.length, settings.lags());

    steps.until(0.3 * share).begin("spectrogram");
    Spectrogram spectrogram = frontEnd.analyse(recording, kernels.workers(), steps);

    steps.until(0.95 * share).begin("factorize");
    Nmf.Builder nmf =
        prepared(true, shape, steps).set("chooseComponents", false).components(lineup.length);
    boolean given = options.get(DecomposeOptions.START).arrays().templates() != null;
    // Plain NMF does better from the singular vectors.
    boolean fromDrums =
        !given && (kit != null || options.fixesTemplates() || settings.method() != Nmf.Method.NMF);
    if (fromDrums) {
      float[] sounds =
          drums.arrange(frontEnd == FrontEnd.STFT ? View.STFT : View.MEL, lineup, shape.lags());
      IntStream.range(0, lineup.length)
          .forEach(new Model(shape, new float[0], sounds, new float[0])::normaliseTemplate);
      nmf = kit != null ? nmf.templates(sounds) : nmf.guess(sounds);
    }
    Nmf built = nmf.build();
    Factors factors =
        asInput(
            () -> new CellChoice(options).fit(built, spectrogram.values(), shape.bins(), frames));
    Fit fit = fit(factors, spectrogram.values());

    steps.until(share).begin("pick");
    List<String> labels = numbered(shape.components());
    for (int k = 0; kit != null && k < Math.min(labels.size(), drums.labels().size()); k++) {
      labels.set(k, drums.labels().get(lineup[k]));
    }
    boolean knowsDrums = kit != null || (fromDrums && settings.starts() == 1);
    return new Heard(
        factors,
        fit,
        spectrogram,
        labels,
        knowsDrums ? Arrays.stream(lineup).mapToObj(drums.labels()::get).toList() : labels,
        new BlindHits(fit.model(), spectrogram, recording, options.threshold())
            .pick(labels, kernels.workers()));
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
    FitSettings settings = options.ofMatrix();
    if (sparse == null) {
      Limits.requireRoom(
          table.rows(), table.columns(), settings.components(), settings.lags(), kernels);
    } else {
      Limits.requireRoom(sparse, settings.components(), settings.lags());
    }
    float[] data = sparse == null ? table.dense().values() : new float[0];
    steps.until(0.95).begin("factorize");
    Nmf nmf =
        prepared(
                false,
                new Shape(table.rows(), table.columns(), settings.components(), settings.lags()),
                steps)
            .build();
    Factors factors =
        asInput(
            () ->
                sparse != null
                    ? nmf.fit(sparse)
                    : new CellChoice(options).fit(nmf, data, table.rows(), table.columns()));
    List<String> labels = numbered(factors.shape().components());
    return new Decomposition(
        fit(factors, data),
        residuals(factors),
        new Decomposition.Subject(null, table, StoredMethod.of(settings), factors),
        labels,
        List.of(),
        warnings(factors.warnings(labels, table.rowNames(), table.columnNames())),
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

  private Nmf.Builder prepared(boolean ofAudio, Shape shape, Steps steps) {
    Nmf.Builder nmf = options.nmf(ofAudio).kernels(kernels).progress(steps::reached);
    options.get(DecomposeOptions.START).startFrom(nmf, shape);
    return nmf;
  }

  /** A matrix that cannot be fitted is bad input. */
  private static <T> T asInput(Supplier<T> step) {
    try {
      return step.get();
    } catch (UnfitMatrixException fault) {
      throw new BadInputException(String.valueOf(fault.getMessage()));
    }
  }

  private static Fit fit(Factors factors, float[] data) {
    float[] logits = factors.logits();
    return new Fit(
        new Model(factors.shape(), data, factors.templates(), factors.activations()),
        logits.length == 0 ? null : new Logits(logits, factors.amplitudes()),
        factors.loss(),
        new Route(factors.backend(), factors.convolution()));
  }

  private static Residuals residuals(Factors factors) {
    return new Residuals(
        factors.meanAbsoluteError(), factors.relativeError(), factors.heldOutError());
  }

  private List<String> warnings(List<String> ofFit) {
    return Stream.concat(options.warnings().stream(), ofFit.stream()).distinct().toList();
  }

  /** The drum that each component starts from. */
  private int[] lineup(Recording recording, Templates drums, FitSettings settings, Steps steps) {
    boolean own = options.get(DecomposeOptions.KIT).isPresent();
    int components = settings.components();
    if (settings.choosesComponents()) {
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

  private static List<String> numbered(int components) {
    List<String> labels = new ArrayList<>();
    for (int k = 1; k <= components; k++) {
      labels.add("c" + k);
    }
    return labels;
  }
}
