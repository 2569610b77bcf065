package io.drumfactor.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** What separating a recording gives besides its stems. Immutable. */
public final class Separation {
  private final Transcription transcription;
  private final Map<String, float[][]> samples;

  Separation(Transcription transcription, Map<String, float[][]> samples) {
    this.transcription = transcription;
    this.samples = samples;
  }

  /** The drums that have a stem, in alphabetical order. */
  public List<String> labels() {
    return List.copyOf(samples.keySet());
  }

  /** A copy of one clean hit of a drum, as {@code [channel][frame]} at the recording's rate. */
  public float[][] sample(String label) {
    float[][] sample = samples.get(label);
    if (sample == null) {
      throw new IllegalArgumentException("'" + label + "' is none of " + labels());
    }
    return Arrays.stream(sample).map(float[]::clone).toArray(float[][]::new);
  }

  /** The hits, moved onto their attacks, with a coarse copy of the model that separated them. */
  public Transcription transcription() {
    return transcription;
  }
}
