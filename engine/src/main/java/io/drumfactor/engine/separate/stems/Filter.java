package io.drumfactor.engine.separate.stems;

import io.drumfactor.kernels.array.Rows;

/** One thread's room for applying a mask to a frame. */
final class Filter {
  /** What a mask below this would pass is left to the residual. */
  private static final float FAINTEST = 1e-3f;

  /** By group. */
  final float[] mask;

  final float[] otherMask;
  final float[] spectrum;

  private final BinGroups groups;

  Filter(Mixture mixture) {
    groups = mixture.groups();
    mask = new float[groups.count()];
    otherMask = new float[mask.length];
    spectrum = new float[mixture.stft().size()];
  }

  boolean passesAnything() {
    return Rows.peak(mask, 0, mask.length) > FAINTEST;
  }

  void apply(float[] spectrum, float[] out) {
    groups.filter(mask, spectrum, out);
  }
}
