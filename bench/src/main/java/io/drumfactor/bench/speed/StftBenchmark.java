package io.drumfactor.bench.speed;

import io.drumfactor.cli.demo.Loop;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.engine.spectrum.FrontEnd;
import io.drumfactor.engine.spectrum.Spectrogram;
import io.drumfactor.kernels.Workers;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Ten seconds of audio through each front end. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
    value = 1,
    jvmArgsPrepend = {Jmh.VECTOR_API, Jmh.NATIVE_ACCESS, Jmh.QUIET_UNSAFE})
public class StftBenchmark {
  static final int SECONDS = 10;

  @Param({"mel", "stft", "bands"})
  public String spectrum;

  @Param("1")
  public int threads;

  private FrontEnd frontEnd;
  private Recording recording;
  private Workers workers;

  @Setup
  public void start() {
    frontEnd = FrontEnd.valueOf(spectrum.toUpperCase(Locale.ROOT));
    recording = Recording.of(Problem.audio(SECONDS), Loop.RATE);
    workers = Workers.start(threads);
  }

  @TearDown
  public void stop() {
    workers.close();
    recording.close();
  }

  @Benchmark
  public Spectrogram analyse() {
    return frontEnd.analyse(recording, workers, new Steps((step, fraction) -> true));
  }
}
