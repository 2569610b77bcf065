package io.drumfactor.engine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The named hits of a recording. Immutable. */
public final class Transcription {
  private final Decomposition decomposition;
  private final Rhythm rhythm;

  Transcription(Decomposition decomposition, Rhythm rhythm) {
    this.decomposition = decomposition;
    this.rhythm = rhythm;
  }

  /** In time order. */
  public List<Hit> hits() {
    return decomposition.hits();
  }

  /**
   * In beats per minute: the one that was given, or an estimate, or 120 where there are too few
   * hits.
   */
  public double tempo() {
    return rhythm.tempo();
  }

  /** The beats and bars, which also write the MIDI file and the chart. */
  public Rhythm rhythm() {
    return rhythm;
  }

  /**
   * The spectrogram and the factors in which the hits were found, with the backend and the timings.
   */
  public Decomposition decomposition() {
    return decomposition;
  }

  /**
   * What the user should know, in plain words: that no drums were heard, or that a click was
   * ignored.
   */
  public List<String> warnings() {
    return decomposition.warnings();
  }

  /** The same as {@link Rhythm#saveMidi}. */
  public void saveMidi(Path file) throws IOException {
    rhythm.saveMidi(file);
  }
}
