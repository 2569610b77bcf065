package io.drumfactor.bench.speed;

import io.drumfactor.cli.demo.Loop;
import io.drumfactor.engine.Progress;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.io.npy.NpzWriter;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.engine.spectrum.FrontEnd;
import io.drumfactor.engine.spectrum.Spectrogram;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.nmf.solver.NmfdSolver;
import io.drumfactor.nmf.solver.Solver;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A spectrogram and a start that drumfactor and its peers share, for the time to equal loss. */
record Race(Shape shape, Problem problem) {
  private static final int MOST_ITERATIONS = 1000;
  private static final int LOOP_SECONDS = 20;

  /** Fits are repeated for this long, so that the JIT has finished, and the quickest counts. */
  private static final long REPEAT_NANOS = 4_000_000_000L;

  record Finish(boolean reached, int iterations, double millis) {}

  /** The recording's spectrogram, repeated to fill the shape. */
  static Race on(Shape shape, @Nullable Path audio) {
    Problem problem = new Problem(shape);
    FrontEnd frontEnd = shape.bins() == FrontEnd.MEL.bins() ? FrontEnd.MEL : FrontEnd.STFT;
    try (Recording recording =
        audio != null
            ? Recording.open(audio)
            : Recording.of(Problem.audio(LOOP_SECONDS), Loop.RATE)) {
      Spectrogram heard =
          frontEnd.analyse(recording, Workers.callerOnly(), new Steps(Progress.NONE));
      for (int i = 0; i < problem.data.length; i++) {
        problem.data[i] = heard.at(i / shape.frames(), i % shape.frames() % heard.frames());
      }
    }
    return new Race(shape, problem);
  }

  void save(Path file) throws IOException {
    try (NpzWriter writer = new NpzWriter(file)) {
      writer.put("X", problem.data, shape.bins(), shape.frames());
      writer.put("W", problem.templates, shape.components(), shape.bins(), shape.lags());
      writer.put("H", problem.activations, shape.components(), shape.frames());
    }
  }

  /** An accelerated fit on every core, with its setting up, until it has a divergence this low. */
  Finish toLoss(double target) {
    try (Workers workers = Workers.start(Machine.CORES)) {
      long end = System.nanoTime() + REPEAT_NANOS;
      Finish best = fit(target, workers);
      do {
        Finish finish = fit(target, workers);
        best = finish.millis() < best.millis() ? finish : best;
      } while (System.nanoTime() - end < 0);
      return best;
    }
  }

  private Finish fit(double target, Workers workers) {
    long start = System.nanoTime();
    Model model =
        new Model(shape, problem.data, problem.templates.clone(), problem.activations.clone());
    Solver solver = NmfdSolver.plain(model, Kernels.auto().on(workers)).accelerated(true);
    int done = 0;
    boolean reached = false;
    while (!reached && done < MOST_ITERATIONS) {
      reached = solver.iterate(done++) <= target;
    }
    return new Finish(reached, done, (System.nanoTime() - start) / 1e6);
  }
}
