package io.drumfactor.cli.command;

import io.drumfactor.cli.batch.BatchCommand;
import io.drumfactor.cli.batch.BatchOptions;
import io.drumfactor.cli.batch.Job;
import io.drumfactor.cli.terminal.Choices;
import io.drumfactor.engine.DecomposeOptions;
import io.drumfactor.engine.Kit;
import io.drumfactor.engine.Matrix;
import io.drumfactor.engine.StartingFactors;
import io.drumfactor.engine.Table;
import io.drumfactor.nmf.Nmf;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code decompose}. */
@Command(
    name = "decompose",
    description =
        "Finds the recurring sounds in audio, or in a non-negative matrix (CSV, .npy, .npz, .mat, .mtx), and when each is played.")
public final class DecomposeCommand extends BatchCommand {

  @Option(
      names = {"-k", "--components"},
      converter = Components.class,
      paramLabel = "K",
      description =
          "The number of sounds or patterns, or auto (default: 4, or what --init or --kit holds).")
  private @Nullable Object components;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      completionCandidates = MethodNames.class,
      description =
          "${COMPLETION-CANDIDATES} (default: sigmoid for audio; for a matrix nmf, or nmfd with more than one frame; or what --init or --templates records).")
  private @Nullable String method;

  @Option(
      names = "--template-frames",
      paramLabel = "L",
      description = "A pattern's length in frames (default: 50, 1 for nmf, or what --init holds).")
  private @Nullable Integer templateFrames;

  @Option(
      names = "--spectrogram",
      paramLabel = "NAME",
      description = "mel, mel-short-window or stft (default: stft for single-hit, else mel).")
  private @Nullable String spectrogram;

  @Option(
      names = "--init",
      paramLabel = "FILE",
      description = "Start from the W, H, G and a in this .npz.")
  private @Nullable Path init;

  @Option(
      names = "--templates",
      paramLabel = "FILE",
      description =
          "Hold the W of this .npz fixed, and find its activations in an input of any length. A larger -k learns more beside them.")
  private @Nullable Path templates;

  @Option(
      names = "--kit",
      paramLabel = "FILE",
      description = "Start from these sounds, from `drumfactor kit`, and take their names.")
  private @Nullable Path kit;

  @Option(
      names = "--fix-templates",
      paramLabel = "N",
      split = ",",
      description = "Components, from 1, whose templates stay as they start.")
  private List<Integer> fixedTemplates = new ArrayList<>();

  @Option(
      names = "--fix-activations",
      paramLabel = "N",
      split = ",",
      description = "Components, from 1, whose activations stay as they start.")
  private List<Integer> fixedActivations = new ArrayList<>();

  @Option(
      names = "--threshold",
      paramLabel = "SHARE",
      description =
          "How far a hit stands out, as a share of its row's maximum (default: ${DEFAULT-VALUE}).")
  private double threshold = DecomposeOptions.defaults().threshold();

  @Option(
      names = "--stems",
      description = "Also write each component's sound, and one stroke of it.")
  private boolean stems;

  @Mixin private EncodingOptions encoding = new EncodingOptions();

  @Option(
      names = "--mask",
      paramLabel = "FILE",
      description = "An N x T matrix that is 0 for each cell to leave out.")
  private @Nullable Path mask;

  @Option(
      names = "--weights",
      paramLabel = "FILE",
      description = "An N x T matrix of how much each cell counts.")
  private @Nullable Path weights;

  @Mixin private FitFlags ofFit = new FitFlags();
  @Mixin private TableOptions ofTables = new TableOptions();
  @Mixin private BatchOptions shared = new BatchOptions();

  @Override
  protected BatchOptions shared() {
    return shared;
  }

  @Override
  protected Job prepare() {
    DecomposeOptions.Builder options =
        DecomposeOptions.builder()
            .fit(ofFit::passTo)
            .fit(nmf -> nmf.seed(shared.seed()).fixedActivations(fromZero(fixedActivations)))
            .fixedTemplates(fromZero(fixedTemplates))
            .threshold(threshold);
    if (method != null) {
      Nmf.Method chosen = Nmf.Method.named(method);
      options.fit(nmf -> nmf.method(chosen));
    }
    if (components instanceof Integer number) {
      options.components(number);
    } else if (components != null) {
      options.estimateComponents();
    }
    if (templateFrames != null) {
      options.templateFrames(templateFrames);
    }
    if (spectrogram != null) {
      options.spectrum(Choices.of(DecomposeOptions.Spectrum.class, "--spectrogram", spectrogram));
    }
    List<Companion> sources = new ArrayList<>();
    if (mask != null) {
      options.mask(open(mask, sources));
    }
    if (weights != null) {
      options.weights(open(weights, sources));
    }
    if (templates != null) {
      List<String> rivals = given("--init", "--kit", "--fix-templates");
      if (!rivals.isEmpty()) {
        throw new IllegalArgumentException(
            "--templates and " + rivals.getFirst() + " exclude each other");
      }
      StartingFactors known = StartingFactors.openTemplates(templates);
      options.start(known).fixAllTemplates();
      sources.add(new Companion(templates, known.rowNames(), List.of()));
    }
    if (init != null) {
      StartingFactors start = StartingFactors.open(init);
      options.start(start);
      sources.add(new Companion(init, start.rowNames(), List.of()));
    }
    if (kit != null) {
      options.kit(Kit.open(kit));
      sources.add(new Companion(kit, List.of(), List.of()));
    }
    DecomposeOptions built = options.build();
    built.warnings().forEach(this::warn);
    if (!stems) {
      given("--format", "--bits", "--normalize-samples")
          .forEach(option -> warn(option + " has no effect without --stems"));
    }
    return new DecomposeJob(
        built,
        ofFit,
        sources,
        ofTables.checked(),
        stems ? encoding.format() : null,
        given("--spectrogram", "--threshold", "--stems", "--variable", "--names"));
  }

  private static Matrix open(Path file, List<Companion> sources) {
    Table table = Table.open(file);
    sources.add(new Companion(file, table.rowNames(), table.columnNames()));
    return table.dense();
  }

  static final class MethodNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.of(Nmf.Method.values()).map(Nmf.Method::spelling).iterator();
    }
  }

  /** A number, or the word "auto". */
  static final class Components implements CommandLine.ITypeConverter<Object> {
    @Override
    public Object convert(String value) {
      try {
        return value.equalsIgnoreCase("auto") ? "auto" : Integer.valueOf(value);
      } catch (NumberFormatException fault) {
        throw new CommandLine.TypeConversionException(
            "'" + value + "' is neither a number nor auto");
      }
    }
  }

  private static int[] fromZero(List<Integer> components) {
    int[] indices = new int[components.size()];
    for (int i = 0; i < indices.length; i++) {
      if (components.get(i) < 1) {
        throw new IllegalArgumentException(
            "a fixed component counts from 1, and cannot be " + components.get(i));
      }
      indices[i] = components.get(i) - 1;
    }
    return indices;
  }
}
