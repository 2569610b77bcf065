package io.drumfactor.engine.io.audio;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Recording;
import org.jspecify.annotations.Nullable;

/** A recording over the caller's arrays, held to the same limits as a file. */
public final class MemoryRecording implements Recording {
  private final float[][] samples;
  private final int sampleRate;

  /** Wraps {@code samples[channel][frame]} without copying them. */
  public MemoryRecording(float[][] samples, int sampleRate) {
    refuse(AudioChecks.formatFault(samples.length, sampleRate));
    int frames = samples[0].length;
    for (float[] channel : samples) {
      if (channel.length != frames) {
        refuse("has channels of different lengths, " + frames + " and " + channel.length);
      }
    }
    refuse(AudioChecks.lengthFault(frames, sampleRate));
    this.samples = samples.clone();
    this.sampleRate = sampleRate;
  }

  @Override
  public int sampleRate() {
    return sampleRate;
  }

  @Override
  public int channels() {
    return samples.length;
  }

  @Override
  public long frames() {
    return samples[0].length;
  }

  @Override
  public void read(long start, int count, float[][] into) {
    Overlap overlap = Overlap.of(start, count, frames());
    overlap.zeroOutside(into, channels(), count);
    int first = (int) overlap.firstFrame();
    for (int channel = 0; channel < samples.length; channel++) {
      System.arraycopy(samples[channel], first, into[channel], overlap.offset(), overlap.length());
    }
    refuse(AudioChecks.sampleFault(into, channels(), count, start, sampleRate));
  }

  private static void refuse(@Nullable String fault) {
    if (fault != null) {
      throw new BadInputException("the recording " + fault);
    }
  }
}
