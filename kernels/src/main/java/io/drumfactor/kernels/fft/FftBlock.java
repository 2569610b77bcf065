package io.drumfactor.kernels.fft;

import static io.drumfactor.kernels.array.Buffers.ORIGIN;
import static io.drumfactor.kernels.simd.Lanes.LANES;
import static io.drumfactor.kernels.simd.Lanes.POINT;
import static io.drumfactor.kernels.simd.Repairs.SLIDES;

import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.Buffers;
import io.drumfactor.kernels.array.ZeroPadding;
import io.drumfactor.kernels.elementwise.ArraySteps;
import io.drumfactor.kernels.elementwise.Elements;
import io.drumfactor.kernels.pass.BetaSteps;
import io.drumfactor.kernels.pass.ErrorBound;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.Target;
import io.drumfactor.kernels.pass.Term;
import io.drumfactor.kernels.simd.Repairs;
import io.drumfactor.kernels.simd.SimdElements;
import io.drumfactor.kernels.simd.Spectra;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One thread's group of bins by one block of the model or the ratio, made in cache. */
final class FftBlock {
  /** A cell may be off by 1e-3 at worst, as every update averages the errors of many. */
  private static final float FAINT = 2e-3f;

  /** Each side's points, from ORIGIN on. */
  final float[][] sides = new float[2][0];

  private final float[] points;

  /** Room for the results of one {@link Repairs#slide}. */
  final float[] slid = new float[SLIDES * POINT];

  private final Layout layout;
  private final Shape shape;

  private final FactorSpectra spectra;
  private final Elements elements = new SimdElements();
  private final float[] data;
  private final float[] limits = new float[LANES];
  private final float[] sums = new float[Elements.STEP];
  private final float[] unusedSums = new float[Elements.STEP];

  /** Where the block's first frame lies in the points. */
  private final int first;

  /** For repairs: a group's templates, [K][point], with the last lag first. */
  private final float[] reversed;

  private final float[] template;
  private final float[] window;
  private final boolean[] faint;

  private @Nullable BetaSteps betaSteps;
  private float[] ratios = {};
  private long reversedPass;
  private int reversedGroup;

  FftBlock(Layout layout, FactorSpectra spectra) {
    this.layout = layout;

    this.spectra = spectra;
    shape = layout.shape;
    first = ORIGIN + layout.reach * POINT;
    points = Buffers.floats(layout.length);
    sides[0] = points;
    data = Buffers.floats(layout.length);
    reversed = new float[shape.components() * shape.lags() * POINT];
    template = new float[shape.lags() * POINT];
    window = new float[layout.size + SLIDES];
    faint = new boolean[layout.step];
  }

  /** Writes the model into its place in the result. */
  void storeModel(Target model, int group, int block) {
    convolve(group, block);
    int frames = layout.frames(block);
    float slack = model.slack().at(0, 0);
    float[] result = model.sides()[0];
    for (int bin = 0; bin < layout.bins(group); bin++) {
      float limit = limits[bin >> 1] > slack ? limits[bin >> 1] : 0;
      int from = first + Layout.slot(bin);
      int to = (group * POINT + bin) * shape.frames() + block * layout.step;
      for (int frame = 0; frame < frames; frame++) {
        result[to + frame] = points[from + frame * POINT];
        if (Math.abs(result[to + frame]) < limit) {
          faint[frame] = true;
        }
      }
    }
    for (int frame = 0; frame < frames; frame++) {
      if (faint[frame]) {
        storeRepaired(result, group, block, frame);
      }
    }
  }

  private void storeRepaired(float[] result, int group, int block, int frame) {
    int count = repair(group, block, frame);
    Arrays.fill(faint, frame, frame + count, false);
    for (int bin = 0; bin < layout.bins(group); bin++) {
      int to = (group * POINT + bin) * shape.frames() + block * layout.step + frame;
      for (int i = 0; i < count; i++) {
        result[to + i] = slid[i * POINT + Layout.slot(bin)];
      }
    }
  }

  /** Fills each side at the block's own frames, and zeros the rest. Returns their divergence. */
  double fill(Pass pass, int group, int block) {
    int frames = layout.frames(block);
    float[] tiles = pass.data().tiles();
    float[] x = tiles == null ? data : tiles;
    int xAt = tiles == null ? ORIGIN : (int) layout.tileAt(group, block);
    if (tiles == null) {
      layout.cut(pass.data().values(), group, block, data, ORIGIN);
    }
    double divergence = 0;
    if (!pass.weighting().needsModel()) {
      System.arraycopy(x, xAt, points, first, frames * POINT);
    } else if (pass.weighting().sides() == 2) {
      divergence = fillByBeta(pass, group, block, x, xAt);
    } else {
      convolve(group, block);
      if (Repairs.divide(
          frames, x, xAt, points, first, limits, pass.measured() ? sums : unusedSums)) {
        repairFaint(group, block, x, xAt, points);
      }
      if (pass.measured()) {
        elements.addLogs(x, xAt, points, first, frames * POINT, sums);
        divergence = ArraySteps.drain(sums);
      }
    }
    for (int side = 0; side < pass.weighting().sides(); side++) {
      Arrays.fill(sides[side], ORIGIN, first, 0);
      Arrays.fill(sides[side], first + frames * POINT, points.length, 0);
    }
    return divergence;
  }

  private double fillByBeta(Pass pass, int group, int block, float[] x, int xAt) {
    if (betaSteps == null) {
      sides[1] = new float[points.length];
      betaSteps = new BetaSteps(elements, sides[1]);
      ratios = new float[points.length];
    }
    int frames = layout.frames(block);
    convolve(group, block);
    System.arraycopy(points, first, ratios, first, frames * POINT);
    Term term = pass.terms()[0];
    boolean rough =
        (pass.wantsGains() ? term.gains() : term.gradient()).slack().equals(ErrorBound.ANY);
    if (!rough && Repairs.divide(frames, x, xAt, ratios, first, limits, unusedSums)) {
      repairFaint(group, block, x, xAt, ratios);
    }
    float[] weights = pass.data().weights();
    if (weights != null) {
      layout.cut(weights, group, block, betaSteps.weights, first);
    }
    return betaSteps.apply(pass, x, xAt, points, first, first + frames * POINT);
  }

  /** One component's activations at a block's points, and a few more. */
  float[] window(int block, int component) {
    int start = block * layout.step - layout.reach;
    ZeroPadding.copy(
        spectra.term.activations(), component, shape.frames(), start, window.length, window, 0);
    return window;
  }

  /** One component's templates of a group, as a point for each lag. */
  float[] template(int group, int component) {
    layout.cutTemplate(spectra.term.templates(), group, component, template, 0);
    return template;
  }

  private void convolve(int group, int block) {
    Spectra.mix(layout.size, spectra.templates[group], spectra.activations[block], points);
    for (int lane = 0; lane < LANES; lane++) {
      limits[lane] = FAINT * Layout.level(points, ORIGIN + lane);
    }
    layout.transform.inverse(points);
  }

  /** Where the data is zero, so is the ratio, whatever the model's error. */
  private void repairFaint(int group, int block, float[] x, int from, float[] ratio) {
    int frames = layout.frames(block);
    for (int frame = 0; frame < frames; frame++) {
      if (wasFaint(x, from + frame * POINT, ratio, first + frame * POINT)) {
        int count = repair(group, block, frame);
        if (ratio == points) {
          // The sum of the model hardly changes, so the first one stands.
          Repairs.divide(count, x, from + frame * POINT, slid, 0, limits, unusedSums);
        }
        System.arraycopy(slid, 0, points, first + frame * POINT, count * POINT);
        frame += count - 1;
      }
    }
  }

  private boolean wasFaint(float[] x, int from, float[] ratio, int at) {
    for (int slot = 0; slot < POINT; slot++) {
      // The ratio is not a number where the transform overflowed.
      if (x[from + slot] > 0 && !(ratio[at + slot] * limits[slot % LANES] <= x[from + slot])) {
        return true;
      }
    }
    return false;
  }

  /**
   * Sums a few frames of the model directly into {@link #slid}, from this one on, and returns their
   * number.
   */
  private int repair(int group, int block, int frame) {
    int lags = shape.lags();
    if (reversedPass != spectra.passes || reversedGroup != group) {
      reversedPass = spectra.passes;
      reversedGroup = group;
      for (int k = 0; k < shape.components(); k++) {
        template(group, k);
        for (int lag = 0; lag < lags; lag++) {
          System.arraycopy(
              template, lag * POINT, reversed, ((k + 1) * lags - 1 - lag) * POINT, POINT);
        }
      }
    }
    Arrays.fill(slid, 0);
    int start = block * layout.step + frame - layout.reach;
    for (int k = 0; k < shape.components(); k++) {
      ZeroPadding.copy(
          spectra.term.activations(), k, shape.frames(), start, layout.reach + SLIDES, window, 0);
      Repairs.slide(lags, reversed, k * lags * POINT, window, 0, slid);
    }
    return Math.min(SLIDES, layout.frames(block) - frame);
  }
}
