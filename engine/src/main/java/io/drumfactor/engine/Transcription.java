package io.drumfactor.engine;

import io.drumfactor.engine.score.MidiWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The named hits of a recording. Immutable. */
public final class Transcription {
  private final Decomposition decomposition;
  private final double tempo;
  private final List<String> warnings;

  Transcription(Decomposition decomposition, double tempo, List<String> warnings) {
    this.decomposition = decomposition;
    this.tempo = tempo;
    this.warnings = List.copyOf(warnings);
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
    return tempo;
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
    return warnings;
  }

  /** Writes the hits as General MIDI on channel 10, over any file that is there. */
  public void saveMidi(Path file) throws IOException {
    MidiWriter.write(hits(), tempo, file);
  }
}
