package io.drumfactor.engine.rhythm.beats;

import io.drumfactor.engine.io.npy.NpzResource;
import io.drumfactor.engine.neural.Channels;
import io.drumfactor.engine.neural.Layers;
import io.drumfactor.engine.neural.Trunk;
import io.drumfactor.kernels.Kernels;
import java.util.ArrayList;
import java.util.List;

/**
 * Says from the hits around each moment whether a beat lies there, and which of its bar. {@code
 * bench/beats} has the same picture and network, as they are trained.
 */
final class BeatNetwork {
  static final List<String> OUTPUTS =
      List.of("beat-early", "beat-late", "1/4", "2/4", "3/4", "4/4", "1/3", "2/3", "3/3");

  private static final int LONGEST_WINDOW = 1024;

  /** Windows are a multiple of this. */
  private static final int WINDOW_STEP = 128;

  /** Frames at a window's cut edge that are heard, but answered by the next window. */
  private static final int OVERLAP = 80;

  private final Layers layers;

  /** Hears {@code frames} from {@code first} on, and answers for {@code from} to {@code to}. */
  private record Window(Salience salience, int first, int frames, int from, int to) {}

  BeatNetwork(Kernels kernels) {
    layers = new Layers(new NpzResource(BeatNetwork.class, "beats.npz"), OUTPUTS, kernels);
  }

  List<Salience> hear(List<Onsets> stretches) {
    List<Salience> saliences = new ArrayList<>();
    List<Window> windows = new ArrayList<>();
    for (Onsets stretch : stretches) {
      saliences.add(Salience.blank(stretch));
      cut(saliences.getLast(), windows);
    }
    layers.workers().run(windows.size(), (task, worker) -> answer(windows.get(task)));
    return saliences;
  }

  private static void cut(Salience salience, List<Window> windows) {
    int total = salience.frames();
    int count = Math.max(1, Math.ceilDiv(total - 2 * OVERLAP, LONGEST_WINDOW - 2 * OVERLAP));
    int needed = Math.ceilDiv(total + 2 * OVERLAP * (count - 1), count);
    int frames = WINDOW_STEP * Math.ceilDiv(needed, WINDOW_STEP);
    int from = 0;
    while (from < total) {
      int first = Math.max(0, from - OVERLAP);
      int to = first + frames >= total ? total : first + frames - OVERLAP;
      windows.add(new Window(salience, first, frames, from, to));
      from = to;
    }
  }

  private void answer(Window window) {
    float[] logits = run(picture(window.salience, window.first, window.frames), window.frames);
    for (int output = 0; output < OUTPUTS.size(); output++) {
      System.arraycopy(
          logits,
          output * window.frames + window.from - window.first,
          window.salience.logits(),
          output * window.salience.frames() + window.from,
          window.to - window.from);
    }
  }

  /** Gives logits [OUTPUTS, frames]. */
  float[] run(float[] picture, int frames) {
    Channels in = Channels.of(picture.length / frames, frames);
    in.put(picture);
    Trunk hidden = new Trunk(layers.get("first").outputs(), frames);
    layers.run("first", in, false, hidden);
    layers.refine("context", hidden);
    return layers.run("out", hidden.rectified(), in).get(OUTPUTS.size());
  }

  /**
   * [slice of the frame, plain or weighted, drum, frames]. A hit is shared between the two nearest
   * slices, which keeps its exact time.
   */
  static float[] picture(Salience salience, int first, int frames) {
    int drums = Onsets.ROWS.size();
    float[] picture = new float[4 * drums * frames];
    Onsets onsets = salience.onsets();
    int end = onsets.from(salience.secondsAt(2.0 * (first + frames) - 1.001));
    for (int i = onsets.from(salience.secondsAt(2.0 * first + 0.001)); i < end; i++) {
      double place = salience.sliceAt(onsets.seconds()[i]) - 2 * first;
      for (int slice = (int) place; slice <= (int) place + 1; slice++) {
        double share = 1 - Math.abs(place - slice);
        int at = ((slice & 1) * 2 * drums + onsets.rows()[i]) * frames + (slice >> 1);
        picture[at] += (float) share;
        picture[at + drums * frames] += (float) (2 * share * onsets.weights()[i]);
      }
    }
    return picture;
  }
}
