package io.drumfactor.engine.masks;

import io.drumfactor.kernels.pass.Buffers;
import java.util.Arrays;

/**
 * How a few frames of some channels lie in an array. A channel is one row, with its bands end to
 * end, so that a cell's neighbours are a fixed step away. Zeros part the rows.
 */
final class Strip {
  /** The frames that a strip finishes. */
  static final int FRAMES = 44;

  /** How far a cell looks to each side. So many more frames at each end come out wrong. */
  static final int REACH = 3;

  /** From a cell to the one in the next band. */
  static final int WIDTH = FRAMES + 2 * REACH;

  static final int CELLS = MaskBands.COUNT * WIDTH;

  /** At least a band, and whole cache lines. */
  private static final int GAP = Buffers.roundUp(WIDTH, 16);

  static final int STRIDE = CELLS + GAP;

  private Strip() {}

  static float[] of(int channels) {
    return new float[row(channels)];
  }

  /** With a row of ones after the channels, for a layer's bias. */
  static float[] withOnes(int channels) {
    float[] strip = of(channels + 1);
    Arrays.fill(strip, row(channels), row(channels) + CELLS, 1);
    return strip;
  }

  /** Where a channel begins. */
  static int row(int channel) {
    return Buffers.ORIGIN + GAP + channel * STRIDE;
  }

  /**
   * Copies the strip at frame {@code first} of some pictures, [bands, frames] each, into the rows
   * from {@code channel} on, and returns the next channel. A picture's first and last frame go on
   * beyond it.
   */
  static int cut(float[] pictures, int frames, int first, float[] strip, int channel) {
    int from = first - REACH;
    int before = Math.max(0, -from);
    int inside = Math.min(WIDTH, frames - from) - before;
    int rows = pictures.length / frames;
    for (int row = 0; row < rows; row++) {
      int at = row(channel + row / MaskBands.COUNT) + row % MaskBands.COUNT * WIDTH;
      System.arraycopy(pictures, row * frames + from + before, strip, at + before, inside);
      if (inside < WIDTH) {
        Arrays.fill(strip, at, at + before, pictures[row * frames]);
        Arrays.fill(strip, at + before + inside, at + WIDTH, pictures[(row + 1) * frames - 1]);
      }
    }
    return channel + rows / MaskBands.COUNT;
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
