package io.drumfactor.engine.io.audio;

import io.drumfactor.engine.Recording;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;

/**
 * The largest sample, of any channel, in each block of about a millisecond and a half.
 *
 * @param block the samples in a block
 */
public record Peaks(float[] values, int block, int sampleRate) {
  private static final double BLOCK_SECONDS = 0.0015;
  private static final int BLOCKS_PER_READ = 512;

  public static Peaks of(Recording recording, Workers workers) {
    int block = (int) Math.round(BLOCK_SECONDS * recording.sampleRate());
    float[] values = new float[(int) Math.ceilDiv(recording.frames(), block)];
    float[][][] buffers = new float[workers.threads()][][];
    workers.run(
        Math.ceilDiv(values.length, BLOCKS_PER_READ),
        (read, worker) -> {
          int first = read * BLOCKS_PER_READ;
          if (buffers[worker] == null) {
            buffers[worker] = new float[recording.channels()][BLOCKS_PER_READ * block];
          }
          recording.read((long) first * block, BLOCKS_PER_READ * block, buffers[worker]);
          for (float[] channel : buffers[worker]) {
            for (int i = 0; i < Math.min(BLOCKS_PER_READ, values.length - first); i++) {
              values[first + i] =
                  Math.max(values[first + i], Rows.peak(channel, i * block, (i + 1) * block));
            }
          }
        });
    return new Peaks(values, block, recording.sampleRate());
  }

  /**
   * The largest in the blocks from {@code first} up to {@code end}, of which some may lie outside.
   */
  float ofBlocks(int first, int end) {
    return Rows.peak(
        values, Math.clamp(first, 0, values.length), Math.clamp(end, 0, values.length));
  }

  /** The largest between two times, counted from the recording's start. */
  public float between(double fromSeconds, double toSeconds) {
    return ofBlocks(
        (int) (fromSeconds * sampleRate / block), (int) (toSeconds * sampleRate / block) + 1);
  }
}
