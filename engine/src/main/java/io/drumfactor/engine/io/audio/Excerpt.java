package io.drumfactor.engine.io.audio;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Placement;
import io.drumfactor.engine.Recording;
import java.util.List;
import java.util.OptionalLong;

/** A stretch of another recording. What lies outside it is never read, and counts as silence. */
public final class Excerpt implements Recording {
  private final Recording source;
  private final long firstFrame;
  private final long frames;

  /** Takes at most {@code duration} seconds, which may be infinite, from {@code start} on. */
  public Excerpt(Recording source, double start, double duration) {
    if (Double.isNaN(start) || start < 0) {
      throw new BadInputException("an excerpt cannot start at " + start + " s");
    }
    this.source = source;
    firstFrame = Math.round(start * source.sampleRate());
    if (firstFrame >= source.frames()) {
      throw new BadInputException(
          "the excerpt starts at "
              + AudioChecks.inSeconds(start)
              + ", but the recording lasts only "
              + AudioChecks.inSeconds(source.seconds()));
    }
    frames = Math.min(Math.round(duration * source.sampleRate()), source.frames() - firstFrame);
    if (frames <= 0) {
      throw new BadInputException("an excerpt of " + duration + " s holds no samples");
    }
  }

  @Override
  public int sampleRate() {
    return source.sampleRate();
  }

  @Override
  public int channels() {
    return source.channels();
  }

  @Override
  public long frames() {
    return frames;
  }

  @Override
  public double startSeconds() {
    return source.startSeconds() + (double) firstFrame / sampleRate();
  }

  @Override
  public Placement placement() {
    Placement whole = source.placement();
    return whole.timecode().isEmpty()
        ? whole
        : new Placement(
            whole.speakers(), OptionalLong.of(whole.timecode().getAsLong() + firstFrame));
  }

  @Override
  public List<String> warnings() {
    return source.warnings();
  }

  @Override
  public void read(long start, int count, float[][] into) {
    Overlap overlap = Overlap.of(start, count, frames);
    source.read(firstFrame + overlap.firstFrame(), overlap.length(), into);
    if (overlap.offset() > 0) {
      for (int channel = 0; channel < channels(); channel++) {
        System.arraycopy(into[channel], 0, into[channel], overlap.offset(), overlap.length());
      }
    }
    overlap.zeroOutside(into, channels(), count);
  }

  @Override
  public void close() {
    source.close();
  }
}
