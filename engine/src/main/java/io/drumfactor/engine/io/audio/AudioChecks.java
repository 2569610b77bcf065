package io.drumfactor.engine.io.audio;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What every recording must satisfy. Each check gives the fault in words, or null for none. */
public final class AudioChecks {
  private static final int MAX_CHANNELS = 32;
  private static final int MIN_RATE = 8_000;
  private static final int MAX_RATE = 384_000;
  private static final int MAX_HOURS = 4;

  private AudioChecks() {}

  public static @Nullable String formatFault(int channels, long sampleRate) {
    if (channels < 1 || channels > MAX_CHANNELS) {
      return "has " + channels + " channels; 1 to " + MAX_CHANNELS + " are supported";
    }
    if (sampleRate < MIN_RATE || sampleRate > MAX_RATE) {
      String range = MIN_RATE + " to " + MAX_RATE + " Hz";
      return "has a sample rate of " + sampleRate + " Hz; " + range + " is supported";
    }
    return null;
  }

  public static @Nullable String lengthFault(long frames, int sampleRate) {
    if (frames == 0) {
      return "holds no samples";
    }
    if (frames > MAX_HOURS * 3600L * sampleRate) {
      return "lasts "
          + inSeconds((double) frames / sampleRate)
          + ", more than the limit of "
          + MAX_HOURS
          + " hours; split it first";
    }
    return null;
  }

  /** Finds the earliest NaN or infinity in a block that begins at frame {@code start}. */
  public static @Nullable String sampleFault(
      float[][] block, int channels, int count, long start, int sampleRate) {
    int earliest = count;
    for (int channel = 0; channel < channels; channel++) {
      earliest = finitePrefix(block[channel], earliest);
    }
    if (earliest == count) {
      return null;
    }
    return "has a NaN or infinite sample at " + inSeconds((double) (start + earliest) / sampleRate);
  }

  public static String inSeconds(double seconds) {
    return String.format(Locale.ROOT, "%.3f s", seconds);
  }

  private static int finitePrefix(float[] samples, int count) {
    for (int i = 0; i < count; i++) {
      if (!Float.isFinite(samples[i])) {
        return i;
      }
    }
    return count;
  }
}
