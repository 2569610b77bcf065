package io.drumfactor.engine.io.audio;

import io.drumfactor.engine.Recording;
import io.drumfactor.kernels.Workers;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A recording without its clicks: those few samples, from a bad edit or a bad cable, that stand far
 * above their neighbours. One such click would otherwise set the scale for every level. A drum
 * rings for longer, and is left alone.
 */
public final class Declicked implements Recording {
  private final Recording source;
  private final Peaks peaks;

  /** By their first sample. */
  private final NavigableMap<Long, Patch> patches = new TreeMap<>();

  /** What replaces the samples from {@code start} on. */
  private record Patch(long start, float[][] samples, float height) {}

  public Declicked(Recording source, Workers workers) {
    this.source = source;
    peaks = Peaks.of(source, workers);
    Click.findAll(peaks, source.seconds()).forEach(this::mend);
  }

  private void mend(Click click) {
    long start = (long) click.first() * peaks.block() - 1;
    float[][] samples = new float[channels()][(click.end() - click.first()) * peaks.block() + 2];
    source.read(start, samples[0].length, samples);
    for (float[] channel : samples) {
      bridge(channel, 2 * click.around());
    }
    patches.put(start, new Patch(start, samples, peaks.ofBlocks(click.first(), click.end())));
    float[] values = peaks.values();
    Arrays.fill(values, click.first(), Math.min(click.end(), values.length), click.around());
  }

  /**
   * Draws a straight line over each run of samples above the limit. The first and last are good.
   */
  private static void bridge(float[] samples, float limit) {
    int good = 0;
    for (int i = 1; i < samples.length; i++) {
      if (Math.abs(samples[i]) <= limit) {
        for (int bad = good + 1; bad < i; bad++) {
          samples[bad] = samples[good] + (samples[i] - samples[good]) * (bad - good) / (i - good);
        }
        good = i;
      }
    }
  }

  /** Those of the mended samples. */
  public Peaks peaks() {
    return peaks;
  }

  /** Says what was passed over, if anything. */
  public List<String> findings() {
    if (patches.isEmpty()) {
      return List.of();
    }
    Patch highest = Collections.max(patches.values(), Comparator.comparingDouble(Patch::height));
    String when = AudioChecks.inSeconds(startSeconds() + (highest.start() + 1.0) / sampleRate());
    return List.of(
        patches.size() == 1
            ? "a click at "
                + when
                + " is louder than the music, and was ignored in finding the hits"
            : patches.size()
                + " clicks are louder than the music, and were ignored in finding the hits; the loudest is at "
                + when);
  }

  @Override
  public void read(long start, int count, float[][] into) {
    source.read(start, count, into);
    long earliest = start - (long) Click.LONGEST * peaks.block() - 2;
    for (Patch patch : patches.subMap(earliest, start + count).values()) {
      long from = Math.max(start, patch.start());
      long to = Math.min(start + count, patch.start() + patch.samples()[0].length);
      for (int channel = 0; from < to && channel < channels(); channel++) {
        System.arraycopy(
            patch.samples()[channel],
            (int) (from - patch.start()),
            into[channel],
            (int) (from - start),
            (int) (to - from));
      }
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
    return source.frames();
  }

  @Override
  public double startSeconds() {
    return source.startSeconds();
  }
}
