package io.drumfactor.cli.batch;

import io.drumfactor.cli.input.StandardInput;
import io.drumfactor.cli.terminal.Choices;
import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.Convolution;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The inputs and options that decompose, transcribe and separate share. */
public final class BatchOptions {
  private static final int MOST_THREADS = 1024;

  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description = "Audio or video files, folders of them, or - for standard input.")
  List<Path> inputs = List.of();

  @Option(
      names = {"-o", "--out"},
      paramLabel = "OUT",
      description = "Results go to OUT/NAME/ (default: ${COMMAND-NAME}d).")
  @Nullable Path out;

  @Option(names = "--force", description = "Replace an existing result.")
  boolean force;

  @Option(names = "--skip-existing", description = "Pass over inputs that have a result.")
  boolean skipExisting;

  @Option(
      names = "--start",
      paramLabel = "SECONDS",
      description = "Where to begin. Times still count from the file's start (default: 0).")
  double start;

  @Option(
      names = "--duration",
      paramLabel = "SECONDS",
      description = "How much to take (default: all).")
  @Nullable Double duration;

  @Option(
      names = "--track",
      paramLabel = "N",
      description =
          "Which audio track of a video to take, from 1 (default: the one that a player takes).")
  @Nullable Integer track;

  @Option(
      names = "--multitrack",
      description = "Add up the files of each folder, as the microphones of one recording.")
  boolean multitrack;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds every random choice (default: 0).")
  long seed;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Results do not depend on it (default: one for each core).")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "auto, simd, blas or scalar (default: auto).")
  String backend = "auto";

  @Option(
      names = "--convolution",
      paramLabel = "NAME",
      description = "auto, fft or direct (default: auto, which goes by the shape).")
  String convolution = "auto";

  @Option(names = "--no-report", description = "Write no report.html.")
  boolean noReport;

  @Option(
      names = {"-q", "--quiet"},
      description = "Print only errors and warnings.")
  boolean quiet;

  private enum BackendChoice {
    AUTO,
    SIMD,
    BLAS,
    SCALAR
  }

  private enum ConvolutionChoice {
    AUTO,
    FFT,
    DIRECT
  }

  public long seed() {
    return seed;
  }

  public boolean isExcerpt() {
    return start != 0 || duration != null;
  }

  double duration() {
    return duration == null ? Double.POSITIVE_INFINITY : duration;
  }

  /** The backend that --backend forces, if any. */
  @Nullable Backend forcedBackend() {
    BackendChoice choice = Choices.of(BackendChoice.class, "--backend", backend);
    return choice == BackendChoice.AUTO ? null : Backend.valueOf(choice.name());
  }

  /** The way that --convolution forces, if any. */
  @Nullable Convolution forcedConvolution() {
    ConvolutionChoice choice = Choices.of(ConvolutionChoice.class, "--convolution", convolution);
    return choice == ConvolutionChoice.AUTO ? null : Convolution.valueOf(choice.name());
  }

  /** Throws an IllegalArgumentException for wrong usage. */
  void check() {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new IllegalArgumentException(
          "--threads must be from 1 to " + MOST_THREADS + ", not " + threads);
    } else if (forcedConvolution() == Convolution.FFT
        && forcedBackend() != null
        && forcedBackend() != Backend.SIMD) {
      throw new IllegalArgumentException(
          "--convolution fft runs on --backend simd, not " + backend);
    } else if (track != null && track < 1) {
      throw new IllegalArgumentException("--track counts from 1, so it cannot be " + track);
    } else if (multitrack && inputs.contains(StandardInput.DASH)) {
      throw new IllegalArgumentException("--multitrack takes files, and not standard input");
    } else if (force && skipExisting) {
      throw new IllegalArgumentException("--force and --skip-existing exclude each other");
    }
    checkExcerpt();
  }

  private void checkExcerpt() {
    if (!(start >= 0 && Double.isFinite(start))) {
      throw new IllegalArgumentException("--start must be 0 or more seconds, not " + start);
    } else if (duration != null && !(duration > 0 && Double.isFinite(duration))) {
      throw new IllegalArgumentException("--duration must be more than 0 seconds, not " + duration);
    }
  }
}
