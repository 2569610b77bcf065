package io.drumfactor.engine.separate.stems;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.io.score.ScoreReader;
import io.drumfactor.engine.transcribe.hits.Velocities;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One drum through all the segments: its hits, the seam of its stem, and its best one-shot so far.
 */
final class Part {
  private final String label;
  private final Recording recording;
  private final List<Hit> scored;

  /** Each hit's sample in the recording, as scored and as found. */
  private final long[] onsets;

  private final long[] attacks;
  private final double[] peaks;
  private final int fadeLength;
  private float @Nullable [][] fadingOut;
  private OneShot best;

  Part(String label, List<Hit> scored, Recording recording, int fadeLength) {
    this.label = label;
    this.scored = scored;
    this.recording = recording;
    this.fadeLength = fadeLength;
    onsets = new long[scored.size()];
    for (int i = 0; i < onsets.length; i++) {
      onsets[i] =
          Math.clamp(
              Math.round(
                  (scored.get(i).seconds() - recording.startSeconds()) * recording.sampleRate()),
              0,
              recording.frames() - 1);
    }
    attacks = onsets.clone();
    peaks = new double[onsets.length];
    best = OneShot.none(recording.channels());
  }

  String label() {
    return label;
  }

  /** The hits from one sample to before another, counted from the first. */
  int[] onsets(long from, long to) {
    int first = firstFrom(from);
    int[] within = new int[firstFrom(to) - first];
    for (int i = 0; i < within.length; i++) {
      within[i] = (int) (onsets[first + i] - from);
    }
    return within;
  }

  private int firstFrom(long sample) {
    int index = Arrays.binarySearch(onsets, sample);
    while (index > 0 && onsets[index - 1] == sample) {
      index--;
    }
    return index < 0 ? -index - 1 : index;
  }

  /**
   * What one segment gives to a part.
   *
   * @param samples the segment's own stretch of the stem
   * @param beyond how the stem goes on, which fades out under the next
   */
  record Portion(float[][] samples, float[][] beyond, OneShot best) {}

  /**
   * A stretch of the segment's {@code drum}, or silence if that is -1. Segments may come at once.
   */
  Portion take(@Nullable Segment segment, int drum, int begin, int end) {
    OneShot shot = OneShot.none(recording.channels());
    if (segment == null || drum < 0) {
      return new Portion(
          new float[recording.channels()][end - begin],
          new float[recording.channels()][fadeLength],
          shot);
    }
    long start = segment.mixture().start();
    int first = firstFrom(start);
    int limit = (int) Math.min(Integer.MAX_VALUE, recording.frames() - start);
    for (int hit = firstFrom(start + begin); hit < firstFrom(start + end); hit++) {
      attacks[hit] =
          Math.clamp(start + segment.attacks()[drum][hit - first], 0, recording.frames() - 1);
      shot = OneShot.of(segment, drum, hit - first, limit, shot);
      peaks[hit] = OneShot.peak(segment, drum, hit - first);
    }
    float[][] stem = segment.stems()[drum];
    return new Portion(cut(stem, begin, end), cut(stem, end, end + fadeLength), shot);
  }

  /** Fades the next portion in, and has the residual make up for that. Returns its samples. */
  float[][] join(Portion portion, float[][] residual) {
    float[][] samples = portion.samples();
    for (int channel = 0; fadingOut != null && channel < samples.length; channel++) {
      for (int i = 0; i < Math.min(fadeLength, samples[channel].length); i++) {
        float change = (fadingOut[channel][i] - samples[channel][i]) * (1 - (float) i / fadeLength);
        samples[channel][i] += change;
        residual[channel][i] -= change;
      }
    }
    fadingOut = portion.beyond();
    best = portion.best().merit() > best.merit() ? portion.best() : best;
    return samples;
  }

  static float[][] cut(float[][] samples, int from, int to) {
    float[][] cut = new float[samples.length][];
    for (int channel = 0; channel < cut.length; channel++) {
      cut[channel] = Arrays.copyOfRange(samples[channel], from, to);
    }
    return cut;
  }

  float[][] sample() {
    return best.samples();
  }

  /** A score that gives every hit the same velocity has none, and the stem's peaks say them. */
  List<Hit> hits() {
    int[] measured = Velocities.of(peaks);
    boolean flat = scored.stream().allMatch(hit -> hit.velocity() == scored.getFirst().velocity());
    List<Hit> hits = new ArrayList<>();
    for (int i = 0; i < attacks.length; i++) {
      int velocity =
          flat && scored.get(i).velocity() == ScoreReader.USUAL_VELOCITY
              ? measured[i]
              : scored.get(i).velocity();
      hits.add(
          new Hit(
              recording.startSeconds() + (double) attacks[i] / recording.sampleRate(),
              label,
              velocity));
    }
    return hits;
  }
}
