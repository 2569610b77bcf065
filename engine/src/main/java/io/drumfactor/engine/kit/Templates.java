package io.drumfactor.engine.kit;

import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * What a kit holds.
 *
 * @param views gives [labels, bins, lags] for a view; callers must not write to it
 */
public record Templates(List<String> labels, Function<View, float[]> views) {
  private static final float DECAY_PER_FRAME = 0.9f;

  /** The same drums with one view alone, which is read once. */
  public Templates keeping(View view) {
    float[] kept = views.apply(view);
    return new Templates(labels, Map.of(view, kept)::get);
  }

  /** W[K,N,L] from the drums with these indices, cut short or continued by a decay to fit L. */
  public float[] arrange(View view, int[] drums, int lags) {
    float[] stored = views.apply(view);
    float[] templates = new float[drums.length * view.bins() * lags];
    for (int row = 0; row < drums.length * view.bins(); row++) {
      int from = drums[row / view.bins()] * view.size() + row % view.bins() * view.lags();
      System.arraycopy(stored, from, templates, row * lags, Math.min(lags, view.lags()));
      for (int lag = view.lags(); lag < lags; lag++) {
        templates[row * lags + lag] = templates[row * lags + lag - 1] * DECAY_PER_FRAME;
      }
    }
    return templates;
  }
}
