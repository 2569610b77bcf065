package io.drumfactor.engine.score;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads standard MIDI files. */
public final class MidiReader {
  public static List<MidiNote> notes(Path file) {
    try {
      var sequence = javax.sound.midi.MidiSystem.getSequence(file.toFile());
      List<MidiNote> notes = new ArrayList<>();
      for (var track : sequence.getTracks()) {
        for (int i = 0; i < track.size(); i++) {
          if (track.get(i).getMessage() instanceof javax.sound.midi.ShortMessage m
              && m.getCommand() == 0x90
              && m.getData2() > 0) {
            notes.add(
                new MidiNote(
                    track.get(i).getTick()
                        * 1e-6
                        * sequence.getMicrosecondLength()
                        / sequence.getTickLength(),
                    m.getData1(),
                    m.getData2(),
                    m.getChannel()));
          }
        }
      }
      return notes;
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }
}
