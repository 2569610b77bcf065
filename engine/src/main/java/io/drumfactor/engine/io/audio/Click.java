package io.drumfactor.engine.io.audio;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The blocks of {@link Peaks} from {@code first} up to {@code end}, which start and stop abruptly.
 * A drum starts so too, but dies away.
 *
 * @param around the peak of the blocks to either side
 * @param edge the peak of the last blocks
 */
record Click(int first, int end, float around, float edge) {
  /** A burst of noise, or both edges of a bad edit, may last so many blocks. */
  static final int LONGEST = 16;

  /** One spike can touch two blocks. */
  private static final int SHORTEST = 2;

  /** A spike is so many times as large as anything within {@link #NEIGHBOURS} blocks of it. */
  private static final float SPIKE_PROMINENCE = 4;

  /** Anything longer is more like a drum, and must stand out further. */
  private static final float BURST_PROMINENCE = 10;

  private static final int NEIGHBOURS = 8;

  /** Clicks that come more often than this are a metronome or an instrument, */
  private static final double MOST_PER_SECOND = 0.5;

  private static final int ALWAYS_ALLOWED = 3;

  /** unless they are so many times as large as the music. */
  private static final float DROWNING = 30;

  /** The clicks that are higher than the music itself ever is. */
  static List<Click> findAll(Peaks peaks, double seconds) {
    float[] values = peaks.values();
    List<Click> clicks = new ArrayList<>();
    float loudest = 0;
    for (int block = 0; block < values.length; block++) {
      boolean rises = values[block] > SPIKE_PROMINENCE * (block == 0 ? 0 : values[block - 1]);
      Click click = rises ? at(block, peaks) : null;
      if (click != null) {
        clicks.add(click);
        block = click.end - 1;
      } else {
        loudest = Math.max(loudest, values[block]);
      }
    }
    float music = loudest;
    clicks.removeIf(click -> click.edge <= music);
    if (clicks.size() > ALWAYS_ALLOWED + MOST_PER_SECOND * seconds) {
      clicks.removeIf(click -> music == 0 || click.edge <= DROWNING * music);
    }
    // With nothing else to hear, a burst is a drum machine's short sound.
    clicks.removeIf(click -> music == 0 && click.end - click.first > SHORTEST);
    return clicks;
  }

  /** The longest click that starts in this block, if any does. */
  private static @Nullable Click at(int first, Peaks peaks) {
    float before = peaks.ofBlocks(first - NEIGHBOURS, first);
    float start = peaks.ofBlocks(first, first + SHORTEST);
    Click found = null;
    for (int end = first + SHORTEST;
        end <= first + LONGEST && start > SPIKE_PROMINENCE * before;
        end++) {
      float around = Math.max(before, peaks.ofBlocks(end, end + NEIGHBOURS));
      float edge = peaks.ofBlocks(end - SHORTEST, end);
      boolean spike = end == first + SHORTEST;
      if (spike
          ? edge > SPIKE_PROMINENCE * around
          : Math.min(start, peaks.ofBlocks(end - 1, end)) > BURST_PROMINENCE * around) {
        found = new Click(first, end, around, edge);
      }
    }
    return found;
  }
}
