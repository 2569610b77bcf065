package io.drumfactor.kernels.fft;

import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.pass.Data;
import io.drumfactor.kernels.pass.ErrorBound;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.Passes;
import io.drumfactor.kernels.pass.Target;
import io.drumfactor.kernels.pass.Term;
import java.util.List;

/**
 * Several terms by FFT, as one term whose templates are all as long as the longest. A transform
 * costs the same for any of them. Only for the ratio's gains and gradient.
 */
public final class PaddedPasses extends Passes {
  private final List<Shape> shapes;
  private final Shape padded;
  private final FftPasses passes;
  private final Term whole;

  public PaddedPasses(List<Shape> shapes, Workers workers) {
    this.shapes = shapes;
    padded = padded(shapes);
    passes = new FftPasses(padded, workers);
    float[] templates = new float[padded.templatesSize()];
    float[] activations = new float[padded.activationsSize()];
    whole =
        new Term(
            templates,
            activations,
            new Target(ErrorBound.NONE, activations.clone()),
            new Target(ErrorBound.NONE, templates.clone()));
  }

  public static Shape padded(List<Shape> shapes) {
    int components = 0;
    int lags = 1;
    for (Shape shape : shapes) {
      components += shape.components();
      lags = Math.max(lags, shape.lags());
    }
    return new Shape(shapes.getFirst().bins(), shapes.getFirst().frames(), components, lags);
  }

  @Override
  public Data hold(float[] values) {
    return passes.hold(values);
  }

  @Override
  public double run(Pass pass) {
    for (int term = 0, first = 0; term < shapes.size(); first += shapes.get(term++).components()) {
      Term given = pass.terms()[term];
      System.arraycopy(
          given.activations(),
          0,
          whole.activations(),
          first * padded.frames(),
          given.activations().length);
      for (int lag = 0, lags = shapes.get(term).lags(); lag < lags; lag++) {
        int at = first * padded.bins() * padded.lags() + lag;
        Rows.copy(
            given.templates(),
            lag,
            lags,
            whole.templates(),
            at,
            padded.lags(),
            given.templates().length / lags);
      }
    }
    double divergence = passes.run(Pass.of(pass.data(), pass.weighting(), pass.measured(), whole));
    for (int term = 0, first = 0; term < shapes.size(); first += shapes.get(term++).components()) {
      for (float[] gains : pass.terms()[term].gains().sides()) {
        System.arraycopy(whole.gains().sides()[0], first * padded.frames(), gains, 0, gains.length);
      }
      for (float[] gradient : pass.terms()[term].gradient().sides()) {
        for (int lag = 0, lags = shapes.get(term).lags(); lag < lags; lag++) {
          int at = first * padded.bins() * padded.lags() + lag;
          Rows.copy(
              whole.gradient().sides()[0],
              at,
              padded.lags(),
              gradient,
              lag,
              lags,
              gradient.length / lags);
        }
      }
    }
    return divergence;
  }
}
