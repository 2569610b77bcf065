package io.drumfactor.engine.picker;

import io.drumfactor.engine.neural.Layer;
import io.drumfactor.engine.neural.Products;
import io.drumfactor.engine.neural.Weights;
import io.drumfactor.engine.npy.NpzResource;
import io.drumfactor.engine.spectrum.FineBands;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.array.Rows;
import java.util.ArrayList;
import java.util.List;

/**
 * The learned picker, for one thread and a fixed number of frames. {@code bench/picker/network.py}
 * is the same network, as it is trained.
 *
 * <p>Planes look for small patterns in the picture, and halve its bands each time. The NMFD's
 * evidence joins them. Residual layers then look at the nearby frames, and the context at the whole
 * segment.
 */
public final class Network {
  public static final int OUTPUTS = Voice.ALL.size() + Variant.values().length;

  /** The probabilities of one sure hit, over the three frames around it, add up to this. */
  public static final double HIT_AREA = 4.0 / 3;

  private final Weights weights;
  private final Products fullRate;
  private final Products halfRate;
  private final Attention attention;

  /** [plane][band][channels, frames] */
  private final float[][][] planes;

  private final float[] hidden;
  private final float[] rectified;
  private final float[] pairs;
  private final float[] context;
  private final float[] rectifiedContext;

  Network(Weights weights, int frames, Kernels kernels) {
    this.weights = weights;
    fullRate = new Products(frames, kernels);
    halfRate = new Products(Math.ceilDiv(frames, 2), kernels);
    List<String> names = weights.group("planes");
    planes = new float[names.size()][][];
    for (int plane = 0; plane < planes.length; plane++) {
      planes[plane] =
          new float[FineBands.COUNT >> (plane + 1)]
              [weights.layer(names.get(plane)).outputs() * frames];
    }
    hidden = new float[weights.layer("project").outputs() * frames];
    rectified = new float[hidden.length];
    pairs = new float[weights.layer("down").inputs() * halfRate.frames()];
    context = new float[weights.layer("down").outputs() * halfRate.frames()];
    rectifiedContext = new float[context.length];
    List<String> gathers = weights.group("context");
    gathers.removeIf(name -> !name.endsWith(Weights.GATHER));
    int heads = weights.sharpness(gathers.getFirst()).length;
    attention =
        new Attention(
            halfRate.frames(), heads, weights.spread(gathers.getFirst()).inputs() / heads, kernels);
  }

  static Weights builtInWeights() {
    List<String> outputs = new ArrayList<>(Voice.names());
    for (Variant variant : Variant.values()) {
      outputs.add(variant.label());
    }
    return Weights.read(new NpzResource(Network.class, "picker.npz"), outputs);
  }

  /** Gives logits [OUTPUTS, frames], which the next run overwrites. */
  float[] run(Picture picture, float[] evidence) {
    float[] projected = fullRate.run(weights.layer("project"), throughPlanes(picture.bands()));
    System.arraycopy(projected, 0, hidden, 0, hidden.length);
    Rows.add(hidden, fullRate.run(weights.layer("evidence"), evidence));
    refine("near", fullRate, hidden, rectified);
    addContext();
    refine("last", fullRate, hidden, rectified);
    return fullRate.run(weights.layer("out"), Products.rectify(hidden, rectified));
  }

  private float[][] throughPlanes(float[][] picture) {
    float[][] bands = picture;
    List<String> names = weights.group("planes");
    for (int plane = 0; plane < planes.length; plane++) {
      Layer layer = weights.layer(names.get(plane));
      for (int band = 0; band < planes[plane].length; band++) {
        float[] below = band == 0 ? new float[bands[0].length] : bands[2 * band - 1];
        Products.rectify(
            fullRate.run(layer, below, bands[2 * band], bands[2 * band + 1]), planes[plane][band]);
      }
      bands = planes[plane];
    }
    return bands;
  }

  /** Each layer of the group adds its output to its input. */
  private void refine(String group, Products products, float[] values, float[] scratch) {
    for (String name : weights.group(group)) {
      if (name.endsWith(Weights.GATHER)) {
        float[] parts = products.run(weights.layer(name), Products.rectify(values, scratch));
        Rows.add(
            values,
            products.run(weights.spread(name), attention.run(parts, weights.sharpness(name))));
      } else if (name.endsWith(".layer")) {
        products.addTo(values, weights.layer(name), scratch);
      }
    }
  }

  /** The context needs no exact timing, so it takes the frames in pairs. */
  private void addContext() {
    int frames = fullRate.frames();
    int halves = halfRate.frames();
    int width = hidden.length / frames;
    Products.rectify(hidden, rectified);
    for (int row = 0; row < width; row++) {
      for (int frame = 0; frame < frames; frame++) {
        pairs[((frame & 1) * width + row) * halves + (frame >> 1)] =
            rectified[row * frames + frame];
      }
    }
    System.arraycopy(halfRate.run(weights.layer("down"), pairs), 0, context, 0, context.length);
    refine("context", halfRate, context, rectifiedContext);
    float[] found = halfRate.run(weights.layer("up"), Products.rectify(context, rectifiedContext));
    for (int row = 0; row < width; row++) {
      for (int frame = 0; frame < frames; frame++) {
        hidden[row * frames + frame] += found[row * halves + (frame >> 1)];
      }
    }
  }
}
