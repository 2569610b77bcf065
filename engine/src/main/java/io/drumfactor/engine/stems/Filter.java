package io.drumfactor.engine.stems;

import io.drumfactor.kernels.array.Rows;

/** One thread's room for applying a mask to a frame. */
final class Filter {
  /** What a mask below this would pass is left to the residual. */
  private static final float FAINTEST = 1e-4f;

  /** By group. */
  final float[] mask;

  final float[] otherMask;
  final float[] spectrum;

  private final BinGroups groups;
  private final float[] gains;

  Filter(Mixture mixture) {
    groups = mixture.groups();
    mask = new float[groups.count()];
    otherMask = new float[mask.length];
    spectrum = new float[mixture.stft().size()];
    gains = new float[mixture.stft().size()];
  }

  boolean passesAnything() {
    return Rows.peak(mask, 0, mask.length) > FAINTEST;
  }

  void apply(float[] spectrum, float[] out) {
    groups.spread(mask, gains);
    for (int i = 0; i < out.length; i++) {
      out[i] = spectrum[i] * gains[i];
    }
  }
}
