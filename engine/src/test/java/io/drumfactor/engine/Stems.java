package io.drumfactor.engine;

import io.drumfactor.engine.metrics.StemMetrics;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** Keeps every stem whole, by its label. */
public final class Stems implements StemSink {
  final Map<String, float[][]> all = new TreeMap<>();

  @Override
  public void stem(String label, float[][] samples) {
    float[][] whole = all.computeIfAbsent(label, name -> new float[samples.length][0]);
    for (int channel = 0; channel < samples.length; channel++) {
      int had = whole[channel].length;
      whole[channel] = Arrays.copyOf(whole[channel], had + samples[channel].length);
      System.arraycopy(samples[channel], 0, whole[channel], had, samples[channel].length);
    }
  }

  @Override
  public void residual(float[][] samples) {
    stem("residual", samples);
  }

  double energy(String label, int channel) {
    return StemMetrics.energy(all.get(label)[channel], 0, all.get(label)[channel].length);
  }
}
