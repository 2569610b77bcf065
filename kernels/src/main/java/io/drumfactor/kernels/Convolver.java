package io.drumfactor.kernels;

import io.drumfactor.kernels.dispatch.Route;
import io.drumfactor.kernels.pass.Data;
import io.drumfactor.kernels.pass.ErrorBound;
import io.drumfactor.kernels.pass.GainSlopes;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.Passes;
import io.drumfactor.kernels.pass.Target;
import io.drumfactor.kernels.pass.Term;
import io.drumfactor.kernels.pass.Weighting;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The three products of convolutive NMF at one {@link Shape}: data X, Y, R are [N,T], templates W
 * are [K,N,L], activations H are [K,T]. H and R count as zero outside 0..T−1. Values must be
 * finite, and those that make a ratio must not be negative.
 *
 * <p>Each method allocates on its first call, and a few bytes whenever it is given other arrays.
 * Its result is the same bit for bit at any number of threads. A convolver holds scratch space, so
 * it is not thread-safe: make one for each calling thread. An array of the wrong length, or a
 * result that is also an input, is an {@link IllegalArgumentException}.
 */
public final class Convolver {
  private final Shape shape;
  private final Route route;
  private final Workers workers;

  /** Each method's last call. */
  private final @Nullable Call[] calls = new Call[Use.values().length];

  private @Nullable Passes passes;
  private @Nullable GainSlopes slopes;

  private enum Use {
    CONVOLVE,
    TRANSPOSE,
    GRADIENT,
    TRANSPOSE_RATIO,
    WITH_DIVERGENCE,
    GRADIENT_OF_RATIO,
    GAIN_GRADIENT
  }

  private record Call(
      float[] data, float[] templates, float[] activations, float[] result, Pass pass) {}

  Convolver(Shape shape, Route route, Workers workers) {
    this.shape = shape;
    this.route = route;
    this.workers = workers;
  }

  /** The backend that runs this shape. */
  public Backend backend() {
    return route.backend();
  }

  /** How this shape is summed. */
  public Convolution convolution() {
    return route.convolution();
  }

  /** The convolution: model[n,t] = Σ_k Σ_τ W[k,n,τ] H[k,t−τ]. */
  public void convolve(float[] templates, float[] activations, float[] model) {
    checkTemplates(templates, model);
    checkActivations(activations, model);
    checkLength("the model [N,T]", model, shape.dataSize());
    passes().run(pass(Use.CONVOLVE, model, templates, activations, model));
  }

  /** The transposed convolution: result[k,t] = Σ_n Σ_τ W[k,n,τ] R[n,t+τ]. */
  public void transpose(float[] templates, float[] ratio, float[] result) {
    runTranspose(Use.TRANSPOSE, ratio, templates, result, result);
  }

  /** The template gradient: result[k,n,τ] = Σ_t R[n,t] H[k,t−τ]. */
  public void gradient(float[] ratio, float[] activations, float[] result) {
    runGradient(Use.GRADIENT, ratio, result, activations, result);
  }

  /** {@link #transpose} of R = X / Y, with the model Y made block by block and never stored. */
  public void transposeRatio(float[] data, float[] templates, float[] activations, float[] result) {
    checkActivations(activations, result);
    runTranspose(Use.TRANSPOSE_RATIO, data, templates, activations, result);
  }

  /** As {@link #transposeRatio}, and returns {@link Kernels#divergence} of X and Y too. */
  public double transposeRatioWithDivergence(
      float[] data, float[] templates, float[] activations, float[] result) {
    checkActivations(activations, result);
    return runTranspose(Use.WITH_DIVERGENCE, data, templates, activations, result);
  }

  /** {@link #gradient} of R = X / Y, with the model Y made block by block and never stored. */
  public void gradientOfRatio(
      float[] data, float[] templates, float[] activations, float[] result) {
    checkTemplates(templates, result);
    runGradient(Use.GRADIENT_OF_RATIO, data, templates, activations, result);
  }

  /**
   * The slope of the divergence in a gain on each component: result[k] = Σ_n Σ_t (1 − X / Y) Y_k,
   * where Y_k is component k's part of the model. It costs as much as {@link #gradientOfRatio}.
   */
  public void gainGradient(float[] data, float[] templates, float[] activations, float[] result) {
    checkData(data, result);
    checkTemplates(templates, result);
    checkActivations(activations, result);
    checkLength("the result [K]", result, shape.components());
    float[] found = slopes().find(pass(Use.GAIN_GRADIENT, data, templates, activations, result));
    System.arraycopy(found, 0, result, 0, found.length);
  }

  private GainSlopes slopes() {
    if (slopes == null) {
      slopes = new GainSlopes(shape, passes(), workers);
    }
    return slopes;
  }

  @SuppressWarnings("EnumOrdinal")
  private Pass pass(Use use, float[] data, float[] w, float[] h, float[] result) {
    Call call = calls[use.ordinal()];
    if (call == null
        || call.data != data
        || call.templates != w
        || call.activations != h
        || call.result != result) {
      call = new Call(data, w, h, result, newPass(use, new Data(data, null), w, h, result));
      calls[use.ordinal()] = call;
    }
    return call.pass;
  }

  private Pass newPass(Use use, Data data, float[] w, float[] h, float[] result) {
    Term ofGains = new Term(w, h, new Target(ErrorBound.NONE, result), Target.NONE);
    Term ofGradient = new Term(w, h, Target.NONE, new Target(ErrorBound.NONE, result));
    return switch (use) {
      case CONVOLVE -> Pass.ofModel(w, h, result, ErrorBound.NONE);
      case TRANSPOSE -> Pass.of(data, Weighting.DATA, false, ofGains);
      case GRADIENT -> Pass.of(data, Weighting.DATA, false, ofGradient);
      case TRANSPOSE_RATIO -> Pass.of(data, Weighting.RATIO, false, ofGains);
      case WITH_DIVERGENCE -> Pass.of(data, Weighting.RATIO, true, ofGains);
      case GRADIENT_OF_RATIO -> Pass.of(data, Weighting.RATIO, false, ofGradient);
      case GAIN_GRADIENT -> slopes().pass(data, w, h);
    };
  }

  private Passes passes() {
    if (passes == null) {
      passes = route.passes(List.of(shape), workers);
    }
    return passes;
  }

  private double runTranspose(
      Use use, float[] data, float[] templates, float[] activations, float[] result) {
    checkData(data, result);
    checkTemplates(templates, result);
    checkLength("the result [K,T]", result, shape.activationsSize());
    return passes().run(pass(use, data, templates, activations, result));
  }

  private void runGradient(
      Use use, float[] data, float[] templates, float[] activations, float[] result) {
    checkData(data, result);
    checkActivations(activations, result);
    checkLength("the result [K,N,L]", result, shape.templatesSize());
    passes().run(pass(use, data, templates, activations, result));
  }

  private void checkData(float[] data, float[] result) {
    checkInput("the data [N,T]", data, shape.dataSize(), result);
  }

  private void checkTemplates(float[] templates, float[] result) {
    checkInput("the templates [K,N,L]", templates, shape.templatesSize(), result);
  }

  private void checkActivations(float[] activations, float[] result) {
    checkInput("the activations [K,T]", activations, shape.activationsSize(), result);
  }

  private void checkInput(String name, float[] input, int length, float[] result) {
    checkLength(name, input, length);
    if (input == result) {
      throw new IllegalArgumentException("the result cannot be written over " + name);
    }
  }

  private void checkLength(String name, float[] array, int length) {
    if (array.length != length) {
      throw new IllegalArgumentException(
          name + " must hold " + length + " values at " + shape + ", not " + array.length);
    }
  }
}
