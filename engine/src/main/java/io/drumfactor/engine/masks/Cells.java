package io.drumfactor.engine.masks;

import io.drumfactor.engine.neural.Products;
import io.drumfactor.engine.neural.Weights;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.pass.Primitives;
import io.drumfactor.kernels.select.Route;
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

  private final Kernels kernels;
  private final StripLayer first;
  private final StripLayer near;
  private final StripLayer bands;
  private final StripLayer others;
  private final StripLayer far;
  private final StripLayer out;
  private final float[] inputs;
  private final float[] rectified;
  private final float[] loudest;
  private final float[] corrections;
  private final List<float[]> hidden = new ArrayList<>();

  Cells(Weights weights, Kernels kernels) {
    this.kernels = kernels;
    int width = weights.layer("cells.first").outputs();
    Primitives primitives =
        Route.primitives(Route.of(kernels, new Shape(width, Strip.CELLS, width, 1)).backend());
    first = new StripLayer(weights.layer("cells.first"), 1, primitives);
    near = new StripLayer(weights.layer("cells.near"), 1, primitives);
    bands = new StripLayer(weights.layer("cells.bands"), Strip.WIDTH, primitives);
    others = new StripLayer(weights.layer("cells.others"), 1, primitives);
    far = new StripLayer(weights.layer("cells.far"), 1, primitives);
    out = new StripLayer(weights.layer("cells.out"), 1, primitives);
    inputs = Strip.withOnes(first.inputs());
    rectified = Strip.withOnes(width);
    loudest = Strip.of(width);
    corrections = Strip.of(out.room());
  }

  /** Writes the strip at this frame into the masks of the sources that sound in it. */
  void run(Clues clues, float[][] hints, int frame, float[][] masks) {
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
      hidden.add(new float[loudest.length]);
    }
    int shared = 0;
    for (float[] picture : clues.ofMixture()) {
      shared = Strip.cut(picture, clues.frames(), frame, inputs, shared);
    }
    Arrays.fill(loudest, 0);
    float[][] logits = new float[sounding.size()][];
    for (int i = 0; i < logits.length; i++) {
      int channel = shared;
      for (float[] picture : clues.ofSources().get(sounding.get(i)).pictures()) {
        channel = Strip.cut(picture, clues.frames(), frame, inputs, channel);
      }
      Strip.cut(hints[sounding.get(i)], clues.frames(), frame, inputs, channel);
      logits[i] = cells(inputs, shared + SourceClues.LOG_SHARE);
      alone(hidden.get(i), shared + SourceClues.SHARE);
    }
    others.run(Products.rectify(loudest, rectified), loudest, false);
    for (int i = 0; i < logits.length; i++) {
      Rows.add(logits[i], amongOthers(hidden.get(i)));
    }
    softmax(logits);
    for (int i = 0; i < logits.length; i++) {
      Strip.paste(logits[i], frame, masks[sounding.get(i)]);
    }
  }

  private static float[] cells(float[] strip, int channel) {
    return Arrays.copyOfRange(strip, Strip.row(channel), Strip.row(channel) + Strip.CELLS);
  }

  /** The layers in which a source is on its own. Then it joins {@code loudest}, by its share. */
  private void alone(float[] own, int shareChannel) {
    first.run(inputs, own, false);
    near.run(Products.rectify(own, rectified), own, true);
    bands.run(Products.rectify(own, rectified), own, true);
    for (int channel = 0; channel < near.inputs(); channel++) {
      System.arraycopy(inputs, Strip.row(shareChannel), rectified, Strip.row(channel), Strip.CELLS);
    }
    addProducts(loudest, own, rectified);
  }

  private float[] amongOthers(float[] own) {
    Rows.add(own, loudest);
    far.run(Products.rectify(own, rectified), own, true);
    out.run(Products.rectify(own, rectified), corrections, false);
    return cells(corrections, 0);
  }

  private static void addProducts(float[] sums, float[] values, float[] factors) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += values[i] * factors[i];
    }
  }

  /** Turns the logits into masks that add up to 1. */
  private void softmax(float[][] logits) {
    float[] greatest = Rows.filled(Strip.CELLS, Float.NEGATIVE_INFINITY);
    for (float[] own : logits) {
      for (int i = 0; i < own.length; i++) {
        greatest[i] = Math.max(greatest[i], own[i]);
      }
    }
    float[] total = new float[Strip.CELLS];
    for (float[] own : logits) {
      for (int i = 0; i < own.length; i++) {
        own[i] = (own[i] - greatest[i]) * TO_LOGIT;
      }
      kernels.exp(own, own, 0, own.length);
      Rows.add(total, own);
    }
    for (float[] own : logits) {
      for (int i = 0; i < own.length; i++) {
        own[i] /= total[i];
      }
    }
  }
}
