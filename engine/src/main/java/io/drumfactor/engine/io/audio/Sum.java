package io.drumfactor.engine.io.audio;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Placement;
import io.drumfactor.engine.Recording;
import java.util.Arrays;
import java.util.List;

/** Tracks that begin together, added up. A mono track goes into every channel. */
public final class Sum implements Recording {
  /** Frames read at a time, so that a long read needs little memory beside its own. */
  private static final int BLOCK = 1 << 14;

  private final List<Recording> tracks;
  private final Recording widest;
  private final long frames;

  public Sum(List<Recording> tracks) {
    if (tracks.isEmpty()) {
      throw new IllegalArgumentException("a sum needs at least one track");
    }
    this.tracks = List.copyOf(tracks);
    Recording most = tracks.getFirst();
    long longest = 0;
    for (Recording track : tracks) {
      requireAlike(track, most);
      most = track.channels() > most.channels() ? track : most;
      longest = Math.max(longest, track.frames());
    }
    widest = most;
    frames = longest;
  }

  private static void requireAlike(Recording track, Recording other) {
    if (track.sampleRate() != other.sampleRate()) {
      throw new BadInputException(
          "a track at "
              + track.sampleRate()
              + " Hz cannot be added to one at "
              + other.sampleRate()
              + " Hz");
    } else if (track.channels() != other.channels()
        && track.channels() > 1
        && other.channels() > 1) {
      throw new BadInputException(
          "a track of "
              + track.channels()
              + " channels cannot be added to one of "
              + other.channels());
    }
  }

  @Override
  public int sampleRate() {
    return widest.sampleRate();
  }

  @Override
  public int channels() {
    return widest.channels();
  }

  @Override
  public long frames() {
    return frames;
  }

  @Override
  public double startSeconds() {
    return widest.startSeconds();
  }

  @Override
  public Placement placement() {
    return widest.placement();
  }

  @Override
  public void read(long start, int count, float[][] into) {
    float[][] block = new float[channels()][Math.min(count, BLOCK)];
    for (int channel = 0; channel < block.length; channel++) {
      Arrays.fill(into[channel], 0, count, 0);
    }
    for (int at = 0; at < count; at += BLOCK) {
      int length = Math.min(BLOCK, count - at);
      for (Recording track : tracks) {
        track.read(start + at, length, block);
        for (int channel = 0; channel < block.length; channel++) {
          add(block[channel % track.channels()], length, into[channel], at);
        }
      }
    }
  }

  private static void add(float[] term, int length, float[] sum, int at) {
    for (int i = 0; i < length; i++) {
      sum[at + i] += term[i];
    }
  }

  @Override
  public void close() {
    tracks.forEach(Recording::close);
  }
}
