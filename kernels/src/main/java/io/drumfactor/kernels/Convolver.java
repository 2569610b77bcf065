package io.drumfactor.kernels;

import io.drumfactor.kernels.block.GainPass;
import io.drumfactor.kernels.block.GradientPass;
import io.drumfactor.kernels.block.ModelPass;
import io.drumfactor.kernels.block.Operands;
import io.drumfactor.kernels.block.Operands.Source;
import io.drumfactor.kernels.block.Panel;
import io.drumfactor.kernels.block.Pass;
import io.drumfactor.kernels.block.Primitives;
import io.drumfactor.kernels.block.TransposePass;
import org.jspecify.annotations.Nullable;

/**
 * The three products of convolutive NMF at one {@link Shape}: data X, Y, R are [N,T], templates W
 * are [K,N,L], activations H are [K,T]. H and R count as zero outside 0..T−1. Values must be
 * finite.
 *
 * <p>Each method allocates only on its first call, and its result is the same bit for bit at any
 * number of threads. A convolver holds scratch space, so it is not thread-safe: make one for each
 * calling thread. An array of the wrong length, or a result that is also an input, is an {@link
 * IllegalArgumentException}.
 */
public final class Convolver {
  private final Shape shape;
  private final Backend backend;
  private final Workers workers;
  private final Primitives primitives;
  private final Operands operands = new Operands();
  private final Panel[] panels;
  private @Nullable Pass modelPass;
  private @Nullable Pass transposePass;
  private @Nullable Pass gradientPass;
  private @Nullable Pass gainPass;

  Convolver(Shape shape, Backend backend, Workers workers) {
    this.shape = shape;
    this.backend = backend;
    this.workers = workers;
    primitives = backend.primitives();
    panels = new Panel[workers.threads()];
    for (int worker = 0; worker < panels.length; worker++) {
      panels[worker] = new Panel(shape, primitives, operands);
    }
  }

  /** The backend that runs this shape. */
  public Backend backend() {
    return backend;
  }

  /** The convolution: model[n,t] = Σ_k Σ_τ W[k,n,τ] H[k,t−τ]. */
  public void convolve(float[] templates, float[] activations, float[] model) {
    checkTemplates(templates, model);
    checkActivations(activations, model);
    checkLength("the model [N,T]", model, shape.dataSize());
    if (modelPass == null) {
      modelPass = new ModelPass(shape, operands, panels);
    }
    operands.set(Source.MODEL, model, templates, activations, model);
    modelPass.run(workers);
  }

  /** The transposed convolution: result[k,t] = Σ_n Σ_τ W[k,n,τ] R[n,t+τ]. */
  public void transpose(float[] templates, float[] ratio, float[] result) {
    runTranspose(Source.DATA, ratio, templates, result, result);
  }

  /** The template gradient: result[k,n,τ] = Σ_t R[n,t] H[k,t−τ]. */
  public void gradient(float[] ratio, float[] activations, float[] result) {
    runGradient(Source.DATA, ratio, result, activations, result);
  }

  /** {@link #transpose} of R = X / Y, with the model Y made block by block and never stored. */
  public void transposeRatio(float[] data, float[] templates, float[] activations, float[] result) {
    checkActivations(activations, result);
    runTranspose(Source.RATIO, data, templates, activations, result);
  }

  /** As {@link #transposeRatio}, and returns {@link Kernels#divergence} of X and Y too. */
  public double transposeRatioWithDivergence(
      float[] data, float[] templates, float[] activations, float[] result) {
    checkActivations(activations, result);
    return runTranspose(Source.RATIO_AND_DIVERGENCE, data, templates, activations, result);
  }

  /** {@link #gradient} of R = X / Y, with the model Y made block by block and never stored. */
  public void gradientOfRatio(
      float[] data, float[] templates, float[] activations, float[] result) {
    checkTemplates(templates, result);
    runGradient(Source.RATIO, data, templates, activations, result);
  }

  /**
   * The slope of the divergence in a gain on each component: result[k] = Σ_n Σ_t (1 − X / Y) Y_k,
   * where Y_k is component k's part of the model. With long templates it costs one convolution.
   */
  public void gainGradient(float[] data, float[] templates, float[] activations, float[] result) {
    checkData(data, result);
    checkTemplates(templates, result);
    checkActivations(activations, result);
    checkLength("the result [K]", result, shape.components());
    if (gainPass == null) {
      gainPass = new GainPass(shape, primitives, operands, panels);
    }
    operands.set(Source.NONE, data, templates, activations, result);
    gainPass.run(workers);
  }

  private double runTranspose(
      Source source, float[] data, float[] templates, float[] activations, float[] result) {
    checkData(data, result);
    checkTemplates(templates, result);
    checkLength("the result [K,T]", result, shape.activationsSize());
    if (transposePass == null) {
      transposePass = new TransposePass(shape, primitives, operands, panels);
    }
    operands.set(source, data, templates, activations, result);
    return transposePass.run(workers);
  }

  private void runGradient(
      Source source, float[] data, float[] templates, float[] activations, float[] result) {
    checkData(data, result);
    checkActivations(activations, result);
    checkLength("the result [K,N,L]", result, shape.templatesSize());
    if (gradientPass == null) {
      gradientPass = new GradientPass(shape, primitives, operands, panels);
    }
    operands.set(source, data, templates, activations, result);
    gradientPass.run(workers);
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
