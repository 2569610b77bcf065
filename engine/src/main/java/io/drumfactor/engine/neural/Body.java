package io.drumfactor.engine.neural;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.product.Product;
import io.drumfactor.kernels.routing.Routes;
import java.util.ArrayList;
import java.util.List;

/**
 * The layers that the picker and the sieve have in common, for one task at a time and a fixed
 * number of frames. {@code bench/training/body.py} is the same, as it is trained.
 *
 * <p>Planes look for small patterns in a picture, and halve its bands each time. Residual layers
 * then look at the nearby frames, and the context at all of them.
 */
public final class Body {
  private final Layers layers;
  private final int bands;
  private final int frames;

  /** The picture and each plane, as [band][channel] after a band of zeros. */
  private final List<Channels> planes = new ArrayList<>();

  private final Channels scratch;
  private final Trunk hidden;
  private final Channels pairs;
  private final Trunk context;

  /** The queries, keys and values of each head; later, what the context found. */
  private final Channels parts;

  private final Channels means;
  private final Attention[] heads;

  /** The channels of all heads. */
  private final int attended;

  public Body(Layers layers, int bands, int frames, Kernels kernels) {
    this.bands = bands;
    this.layers = layers;
    this.frames = frames;
    planes.add(Channels.of((bands + 2) * channels(), frames));
    for (String name : layers.group("planes")) {
      int left = bands >> planes.size();
      planes.add(Channels.of((left + 1) * layers.get(name).outputs() + Product.ROW_STEP, frames));
    }
    scratch = Channels.of(layers.get("project").outputs(), frames);
    hidden = new Trunk(layers.get("project").outputs(), frames);
    int halves = Math.ceilDiv(frames, 2);
    pairs = Channels.of(layers.get("down").inputs(), halves);
    context = new Trunk(layers.get("down").outputs(), halves);
    List<String> gathers = layers.group("context");
    gathers.removeIf(name -> !name.endsWith(Layers.GATHER));
    attended = layers.get(gathers.getFirst()).outputs() / 3;
    parts = Channels.of(3 * attended, halves);
    means = Channels.of(attended, halves);
    heads = new Attention[layers.sharpness(gathers.getFirst()).length];
    for (int head = 0; head < heads.length; head++) {
      heads[head] =
          new Attention(halves, attended / heads.length, layers.stride(), Routes.steps(kernels));
    }
  }

  private int channels() {
    return layers.get("planes.0").inputs() / 3;
  }

  /** Where the picture is to be drawn, as [band][channel]. */
  public Channels picture() {
    return planes.getFirst().from(channels());
  }

  /** The picture, between two bands of zeros. */
  public Channels paddedPicture() {
    return planes.getFirst();
  }

  /** Begins a run, with what the planes find in the picture. */
  public void see() {
    layers.run("project", throughPlanes(), false, hidden);
  }

  /** Adds what this layer makes of some more rows, [rows, frames]. */
  public void join(String layer, float[] rows) {
    scratch.put(rows);
    layers.run(layer, scratch, true, hidden);
  }

  /** Ends a run, and gives its rectified values. */
  public Channels relate() {
    layers.refine("near", hidden);
    addContext();
    layers.refine("last", hidden);
    return hidden.rectified();
  }

  /** Each band of a plane reads three of the plane before, which lie one after another. */
  private Channels throughPlanes() {
    Channels last = planes.getFirst();
    for (int plane = 1; plane < planes.size(); plane++) {
      Layer layer = layers.get("planes." + (plane - 1));
      Channels in = planes.get(plane - 1);
      Channels out = planes.get(plane).from(layer.outputs());
      int left = bands >> plane;
      layers.share(
          frames,
          (product, first, end) -> {
            for (int band = 0; band < left; band++) {
              Channels three = in.from(2 * band * layer.inputs() / 3);
              layer.run(
                  product, three, false, scratch, out.from(band * layer.outputs()), first, end);
            }
          });
      last = out;
    }
    return last;
  }

  /** The context needs no exact timing, so it takes the frames in pairs. */
  private void addContext() {
    int width = layers.get("up").outputs();
    Channels in = hidden.rectified();
    for (int row = 0; row < 2 * width; row++) {
      int from = in.at(row % width) + row / width;
      Rows.copy(in.values(), from, 2, pairs.values(), pairs.at(row), 1, pairs.columns());
    }
    layers.run("down", pairs, false, context);
    for (String name : layers.group("context")) {
      if (name.endsWith(Layers.GATHER)) {
        attend(name);
      } else {
        layers.run(name, name.endsWith(".spread") ? means : context.rectified(), true, context);
      }
    }
    layers.run("up", context.rectified(), parts);
    for (int row = 0; row < 2 * width; row++) {
      int odd = row / width;
      int to = scratch.at(row % width) + odd;
      Rows.copy(
          parts.values(),
          parts.at(row % width),
          1,
          scratch.values(),
          to,
          2,
          (frames + 1 - odd) / 2);
    }
    hidden.add(scratch);
  }

  private void attend(String gather) {
    layers.run(gather, context.rectified(), parts);
    layers
        .workers()
        .run(
            heads.length,
            (head, worker) -> {
              int first = head * attended / heads.length;
              heads[head].run(
                  layers.product(worker),
                  parts.from(first),
                  attended,
                  layers.sharpness(gather)[head],
                  means.from(first));
            });
  }
}
