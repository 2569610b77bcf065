package io.drumfactor.engine.rhythm.beats;

import io.drumfactor.engine.Recording;
import io.drumfactor.engine.io.npy.NpzResource;
import io.drumfactor.engine.neural.Channels;
import io.drumfactor.engine.neural.Layers;
import io.drumfactor.engine.neural.Trunk;
import io.drumfactor.engine.spectrum.Semitones;
import io.drumfactor.kernels.Kernels;
import java.util.Arrays;
import java.util.List;

/**
 * Says from the chords and the bass which of its bar each beat is. It was trained to take no notice
 * of drums. {@code bench/bars} has the same network.
 */
final class BarNetwork {
  private static final List<String> OUTPUTS =
      List.of("1/4", "2/4", "3/4", "4/4", "1/3", "2/3", "3/3");

  private final Layers layers;

  BarNetwork(Kernels kernels) {
    layers = new Layers(new NpzResource(BarNetwork.class, "bars.npz"), OUTPUTS, kernels);
  }

  /** For each pulse, the chance of each of the {@link Salience#COUNTS}. */
  double[][] hear(Recording recording, Pulses pulses) {
    int count = pulses.count();
    double[] edges = Arrays.copyOf(pulses.seconds(), count + 1);
    edges[count] = edges[count - 1] + pulses.period(count - 1);
    float[] logits = run(recording, edges);
    double[][] chances = new double[count][];
    Arrays.setAll(chances, pulse -> Salience.chances(logits, pulse, count));
    return chances;
  }

  /** Gives logits [OUTPUTS, beats], for the beats between these seconds. */
  float[] run(Recording recording, double[] edges) {
    int beats = edges.length - 1;
    float[] picture =
        Harmony.picture(Semitones.of(recording, edges, layers.workers()), layers.workers());
    Channels in = Channels.of(picture.length / beats, beats);
    in.put(picture);
    Trunk hidden = new Trunk(layers.get("first").outputs(), beats);
    layers.run("first", in, false, hidden);
    layers.refine("context", hidden);
    return layers.run("out", hidden.rectified(), in).get(OUTPUTS.size());
  }
}
