package io.drumfactor.kernels.direct;

import io.drumfactor.kernels.array.Buffers;
import io.drumfactor.kernels.product.Blocking;

/**
 * The tasks of a pass: each is a group of bands over a chunk of blocks. The cuts depend on the
 * shape alone, and partial sums are merged in their order. That is why results are the same bit for
 * bit at any number of threads.
 */
record TaskGrid(Tiling tiling, int groups, int chunks) {
  /** Four for each of 64 cores. More would only have more to merge. */
  private static final int MOST_TASKS = 256;

  /** Bounds the chunks' gradients to 128 MB, even if every chunk has a thread. */
  private static final int PARTIAL_FLOATS = 1 << 25;

  /** With one lag and so many chunks, whole columns are worth more than further tasks. */
  private static final int ENOUGH_CHUNKS = 16;

  /** Time is cut first, since that needs the least merging. A gradient bounds how finely. */
  static TaskGrid of(Tiling tiling, Blocking blocking, boolean withGradient) {
    long size = (long) tiling.bins * tiling.depth;
    // A pass is about two products.
    int tasks = Math.clamp(2 * size * tiling.frames / blocking.taskWork(), 1, MOST_TASKS);
    int most = tiling.blocks;
    if (withGradient) {
      most = Math.min(Math.ceilDiv(tiling.frames, blocking.taskFrames()), most);
      most = Math.clamp(Math.max(PARTIAL_FLOATS / size, 2), 1, most);
    }
    int chunks = Math.min(tasks, most);
    int groups = Math.clamp(tiling.bins / blocking.taskBins(), 1, tiling.bands);
    boolean whole = tiling.reach == 0 && chunks >= ENOUGH_CHUNKS;
    return new TaskGrid(tiling, whole ? 1 : Math.min(tasks / chunks, groups), chunks);
  }

  int tasks() {
    return groups * chunks;
  }

  /** Also the end of the group before. */
  int firstBand(int group) {
    return Buffers.cut(tiling.bands, group, groups);
  }

  /** Also the end of the chunk before. */
  int firstBlock(int chunk) {
    return Buffers.cut(tiling.blocks, chunk, chunks);
  }

  int firstFrame(int chunk) {
    return (int) Math.min(tiling.frames, (long) firstBlock(chunk) * tiling.block);
  }
}
