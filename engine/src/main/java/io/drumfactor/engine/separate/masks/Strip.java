package io.drumfactor.engine.separate.masks;

import io.drumfactor.engine.neural.Channels;
import io.drumfactor.kernels.product.Panel;
import java.util.Arrays;

/**
 * How a few frames of a picture lie in one channel: with its bands end to end, so that a cell's
 * neighbours are a fixed step away.
 */
final class Strip {
  /** The frames that a strip finishes. */
  static final int FRAMES = 44;

  /** How far a cell looks to each side. So many more frames at each end come out wrong. */
  static final int REACH = 3;

  /** From a cell to the one in the next band. */
  static final int WIDTH = FRAMES + 2 * REACH;

  static final int CELLS = MaskBands.COUNT * WIDTH;

  private Strip() {}

  /**
   * Copies the strip at frame {@code first} of a picture into the first channel of {@code strip},
   * and returns the other channels. The picture's first and last frame go on beyond it.
   */
  static Channels cut(Channels picture, int first, Channels strip) {
    int from = first - REACH;
    int before = Math.max(0, -from);
    int inside = Math.min(WIDTH, picture.columns() - from) - before;
    float[] out = strip.values();
    for (int band = 0, at = strip.origin(); band < MaskBands.COUNT; band++, at += WIDTH) {
      System.arraycopy(
          picture.values(), picture.at(band) + from + before, out, at + before, inside);
      if (inside < WIDTH) {
        Arrays.fill(out, at, at + before, out[at + before]);
        Arrays.fill(out, at + before + inside, at + WIDTH, out[at + before + inside - 1]);
      }
    }
    return strip.from(1);
  }

  /** The same for each of some pictures that are [bands, frames]. */
  static Channels cut(float[][] pictures, int first, Channels strip) {
    Channels rest = strip;
    for (float[] picture : pictures) {
      int frames = picture.length / MaskBands.COUNT;
      rest = cut(new Channels(new Panel(picture, frames), 0, frames), first, rest);
    }
    return rest;
  }

  /** Copies the finished frames of one row of cells into a picture. */
  static void paste(float[] cells, int first, float[] picture) {
    int frames = picture.length / MaskBands.COUNT;
    for (int band = 0; band < MaskBands.COUNT; band++) {
      System.arraycopy(
          cells,
          band * WIDTH + REACH,
          picture,
          band * frames + first,
          Math.min(FRAMES, frames - first));
    }
  }
}
