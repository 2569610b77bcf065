package io.drumfactor.engine.separate.masks;

import io.drumfactor.engine.neural.Channels;
import io.drumfactor.engine.neural.Layer;
import io.drumfactor.engine.neural.Layers;
import io.drumfactor.engine.neural.Trunk;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.product.Product;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The network's second half, which looks at each cell and its neighbours. It takes a {@link Strip}
 * at a time, so that its values stay in the cache. For one thread.
 */
final class Cells {
  /** From the picture of a share's logarithm back to that logarithm, but for a constant. */
  private static final float TO_LOGIT = 2 / Clues.PER_LOGARITHM;

  /** Divides the cells of a strip. */
  private static final int TOGETHER = 4 * Product.COLUMN_STEP;

  private final Kernels kernels;
  private final Layers layers;
  private final int width;
  private final Channels inputs;

  /** A source's share, in every channel. */
  private final Channels shares;

  private final Channels loudest;
  private final Channels found;
  private final List<Trunk> hidden = new ArrayList<>();

  Cells(Layers layers, Kernels kernels) {
    this.kernels = kernels;
    this.layers = layers;
    width = layers.get("cells.first").outputs();
    inputs = Channels.of(layers.get("cells.first").inputs(), Strip.CELLS);
    shares = Channels.of(width, Strip.CELLS);
    loudest = Channels.of(width, Strip.CELLS);
    found = Channels.of(width, Strip.CELLS);
  }

  /** Writes the strip at this frame into the masks of the sources that sound in it. */
  void run(Product product, Clues clues, Channels[] hints, int frame, float[][] masks) {
    List<Integer> sounding = new ArrayList<>();
    for (int source = 0; source < masks.length; source++) {
      if (!clues
          .ofSources()
          .get(source)
          .rests(frame, Math.min(frame + Strip.FRAMES, clues.frames()))) {
        sounding.add(source);
      }
    }
    while (hidden.size() < sounding.size()) {
      hidden.add(new Trunk(width, Strip.CELLS));
    }
    Channels ofSource = Strip.cut(clues.ofMixture(), frame, inputs);
    Arrays.fill(loudest.values(), 0);
    float[][] logits = new float[sounding.size()][];
    for (int i = 0; i < logits.length; i++) {
      float[][] pictures = clues.ofSources().get(sounding.get(i)).pictures();
      Channels rest = Strip.cut(pictures, frame, ofSource);
      for (int band = 0;
          rest.origin() < inputs.at(layers.get("cells.first").inputs());
          band += MaskBands.COUNT) {
        rest = Strip.cut(hints[sounding.get(i)].from(band), frame, rest);
      }
      logits[i] = ofSource.from(SourceClues.LOG_SHARE).get(1);
      alone(product, hidden.get(i), ofSource.from(SourceClues.SHARE).get(1));
    }
    Rows.clamp(loudest.values(), 0, Float.MAX_VALUE);
    layers.get("cells.others").run(product, loudest, false, found, found, 0, Strip.CELLS);
    for (int i = 0; i < logits.length; i++) {
      Trunk own = hidden.get(i);
      own.add(found);
      refine(product, layers.get("cells.far"), own);
      layers
          .get("cells.out")
          .run(product, own.rectified(), false, loudest, loudest, 0, Strip.CELLS);
      Rows.add(logits[i], loudest.get(1));
    }
    softmax(logits);
    for (int i = 0; i < logits.length; i++) {
      Strip.paste(logits[i], frame, masks[sounding.get(i)]);
    }
  }

  /** The layers in which a source is on its own. Then it joins {@code loudest}, by its share. */
  private void alone(Product product, Trunk own, float[] share) {
    layers.get("cells.first").run(product, inputs, false, own.sums, own.turn(), 0, Strip.CELLS);
    refine(product, layers.get("cells.near"), own);
    refine(product, layers.get("cells.bands").stretched(Strip.WIDTH), own);
    for (int channel = 0; channel < width; channel++) {
      shares.from(channel).put(share);
    }
    Rows.addProducts(loudest.values(), own.sums.values(), shares.values());
  }

  private static void refine(Product product, Layer layer, Trunk own) {
    Channels in = own.rectified();
    // A few cells at a time, so that the sums stay in the L1 cache from one tap to the next.
    for (int first = 0; first < Strip.CELLS; first += TOGETHER) {
      layer.run(
          product,
          in,
          true,
          own.sums,
          first == 0 ? own.turn() : own.rectified(),
          first,
          first + TOGETHER);
    }
  }

  /** Turns the logits into masks that add up to 1. */
  private void softmax(float[][] logits) {
    float[] greatest = Rows.filled(Strip.CELLS, Float.NEGATIVE_INFINITY);
    for (float[] own : logits) {
      Rows.keepGreatest(greatest, own);
    }
    float[] total = new float[Strip.CELLS];
    for (float[] own : logits) {
      Rows.subtract(own, greatest);
      Rows.map(own, TO_LOGIT, 0);
      kernels.exp(own, own, 0, own.length);
      Rows.add(total, own);
    }
    for (float[] own : logits) {
      Rows.divide(own, total);
    }
  }
}
