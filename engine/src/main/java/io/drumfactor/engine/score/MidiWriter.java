package io.drumfactor.engine.score;

import io.drumfactor.engine.Hit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Writes hits as General MIDI. */
public final class MidiWriter {
  public static void write(List<Hit> hits, double tempo, Path file) throws IOException {}
}
