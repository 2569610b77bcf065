package io.drumfactor.engine.io.codec;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Mends the timestamps of Ogg, where only a page's end has a time. FFmpeg works the rest out, but
 * its stamps wobble, and the first after a lost page is wrong. So a whole page votes on its start.
 */
final class OggPages {
  /** Opus's shortest usual packet is 20 ms. */
  private static final double LEAST_LEAP_SECONDS = 0.015;

  private final Timeline timeline;
  private final int sampleRate;
  private final List<Block> blocks = new ArrayList<>();
  private long page = -1;

  /** Streams that were joined end to end each count from 0. */
  private double restarts;

  OggPages(Timeline timeline, int sampleRate) {
    this.timeline = timeline;
    this.sampleRate = sampleRate;
  }

  /** {@code position} is that of the block's page in the file, or negative if it is not known. */
  void add(Block block, long position) throws IOException {
    if (position >= 0 && position != page) {
      release(0);
      page = position;
    }
    blocks.add(block);
  }

  /** Writes the page that is held. The last is stamped too early after a loss, so give its end. */
  void release(double end) throws IOException {
    if (blocks.isEmpty()) {
      return;
    }
    double[] starts = new double[blocks.size()];
    double length = 0;
    for (int i = 0; i < starts.length; i++) {
      starts[i] = blocks.get(i).seconds() - length;
      length += (double) blocks.get(i).frames() / sampleRate;
    }
    Arrays.sort(starts);
    double seconds = timeline.seconds();
    double leap = starts[starts.length / 2] + restarts - seconds;
    if (leap < -LEAST_LEAP_SECONDS && seconds > 0) {
      restarts -= leap;
    }
    leap =
        end - length - seconds > Math.max(leap, 0) + LEAST_LEAP_SECONDS
            ? end - length - seconds
            : leap;
    if (leap > LEAST_LEAP_SECONDS) {
      timeline.fault();
      seconds += leap;
    }
    for (Block block : blocks) {
      timeline.add(new Block(seconds, block.samples()));
      seconds += (double) block.frames() / sampleRate;
    }
    blocks.clear();
  }
}
