package io.drumfactor.kernels.block;

/** The arrays of the call in progress. One instance is reused, so that a call allocates nothing. */
public final class Operands {
  private static final float[] EMPTY = {};

  /** What a pass finds in each panel. */
  public enum Source {
    /** Nothing: the pass makes what it needs from the activations. */
    NONE,
    /** The data as it is. */
    DATA,
    /** The convolution of the templates and the activations. */
    MODEL,
    /** The data divided by the model. */
    RATIO,
    /** The ratio, with the divergence summed on the way. */
    RATIO_AND_DIVERGENCE
  }

  Source source = Source.DATA;
  float[] data = EMPTY;
  float[] templates = EMPTY;
  float[] activations = EMPTY;
  float[] result = EMPTY;

  /** Tells one call from the next, so that templates are packed once in each. */
  long call;

  /** Begins a call. An array that the pass does not use may be any array. */
  public void set(
      Source source, float[] data, float[] templates, float[] activations, float[] result) {
    this.source = source;
    this.data = data;
    this.templates = templates;
    this.activations = activations;
    this.result = result;
    call++;
  }
}
