package io.drumfactor.engine.beats;

import io.drumfactor.engine.neural.Products;
import io.drumfactor.engine.neural.Weights;
import io.drumfactor.engine.npy.NpzResource;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Workers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Says from the hits around each moment whether a beat lies there, and which of its bar. {@code
 * bench/beats} has the same picture and network, as they are trained.
 */
final class BeatNetwork {
  static final List<String> OUTPUTS =
      List.of("beat-early", "beat-late", "1/4", "2/4", "3/4", "4/4", "1/3", "2/3", "3/3");

  private static final int LONGEST_WINDOW = 1024;

  /** Windows are a multiple of this, so that few sizes need buffers. */
  private static final int WINDOW_STEP = 128;

  /** Frames at a window's cut edge that are heard, but answered by the next window. */
  private static final int OVERLAP = 80;

  private final Weights weights =
      Weights.read(new NpzResource(BeatNetwork.class, "beats.npz"), OUTPUTS);
  private final List<String> context = weights.group("context");

  /** Hears {@code frames} from {@code first} on, and answers for {@code from} to {@code to}. */
  private record Window(Salience salience, int first, int frames, int from, int to) {}

  List<Salience> hear(List<Onsets> stretches, Kernels kernels) {
    List<Salience> saliences = new ArrayList<>();
    List<Window> windows = new ArrayList<>();
    for (Onsets stretch : stretches) {
      saliences.add(Salience.blank(stretch));
      cut(saliences.getLast(), windows);
    }
    Kernels alone = kernels.on(Workers.callerOnly());
    List<Map<Integer, Products>> desks = new ArrayList<>();
    for (int worker = 0; worker < kernels.workers().threads(); worker++) {
      desks.add(new HashMap<>());
    }
    kernels
        .workers()
        .run(
            windows.size(),
            (task, worker) -> {
              Window window = windows.get(task);
              answer(
                  window,
                  desks
                      .get(worker)
                      .computeIfAbsent(window.frames, frames -> new Products(frames, alone)));
            });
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

  private void answer(Window window, Products products) {
    float[] logits = run(picture(window.salience, window.first, window.frames), products);
    for (int output = 0; output < OUTPUTS.size(); output++) {
      System.arraycopy(
          logits,
          output * window.frames + window.from - window.first,
          window.salience.logits(),
          output * window.salience.frames() + window.from,
          window.to - window.from);
    }
  }

  /** Gives logits [OUTPUTS, frames], which the next run overwrites. */
  float[] run(float[] picture, Products products) {
    float[] hidden = products.run(weights.layer("first"), picture).clone();
    float[] rectified = new float[hidden.length];
    for (String name : context) {
      products.addTo(hidden, weights.layer(name), rectified);
    }
    return products.run(weights.layer("out"), Products.rectify(hidden, rectified));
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
