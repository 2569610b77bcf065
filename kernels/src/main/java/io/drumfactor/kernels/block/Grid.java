package io.drumfactor.kernels.block;

import static io.drumfactor.kernels.block.Product.BLOCK;
import static io.drumfactor.kernels.block.Product.ROW_STEP;

import io.drumfactor.kernels.Shape;

/**
 * How a pass cuts the N x T data. A task is a group of bins over a chunk of time. It walks its
 * chunk in blocks and its group in panels, so that one panel of one block stays in cache. The cuts
 * depend on the shape alone, never on the threads: that is why results are the same bit for bit.
 */
final class Grid {
  private static final int PANEL_TILES = 13;
  private static final int FEWEST_GROUP_TILES = 8;
  private static final int MOST_GROUP_TILES = 256;
  private static final int WANTED_TASKS = 16;
  private static final int MOST_CHUNKS = 48;

  /** Each chunk keeps a template gradient of its own; this bounds their total, in floats. */
  private static final int MOST_PARTIAL_GRADIENTS = 1 << 24;

  final int groups;
  final int panelsPerGroup;
  final int chunks;

  /** Frames from one block's start to the next one's. */
  final int step;

  private final Shape shape;
  private final int tiles;
  private final int blocks;

  /** Successive blocks overlap by {@code halo} frames. The panels do not depend on it. */
  Grid(Shape shape, int halo) {
    this.shape = shape;
    step = BLOCK - halo;
    tiles = Math.ceilDiv(shape.bins(), ROW_STEP);
    blocks = Math.ceilDiv(shape.frames(), step);
    int mostChunks = Math.clamp(MOST_PARTIAL_GRADIENTS / shape.templatesSize(), 1, MOST_CHUNKS);
    chunks = Math.min(blocks, mostChunks);
    int wanted =
        Math.ceilDiv(WANTED_TASKS, Math.min(Math.ceilDiv(shape.frames(), BLOCK), mostChunks));
    groups =
        Math.max(
            Math.min(wanted, tiles / FEWEST_GROUP_TILES), Math.ceilDiv(tiles, MOST_GROUP_TILES));
    panelsPerGroup = Math.ceilDiv(tiles, groups * PANEL_TILES);
  }

  int tasks() {
    return groups * chunks;
  }

  int panels() {
    return groups * panelsPerGroup;
  }

  int mostPanelBins() {
    return Math.ceilDiv(tiles, panels()) * ROW_STEP;
  }

  /** Also the end of the panel before. */
  int firstBin(int panel) {
    return Math.min(shape.bins(), (int) ((long) tiles * panel / panels()) * ROW_STEP);
  }

  int bins(int panel) {
    return firstBin(panel + 1) - firstBin(panel);
  }

  /** Also the end of the chunk before. */
  int firstFrame(int chunk) {
    return Math.min(shape.frames(), (int) ((long) blocks * chunk / chunks) * step);
  }
}
