package io.drumfactor.engine.testing;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.MidiMessage;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;

/** A MIDI file as a DAW would see it, read by the JDK and so independently of our reader. */
public record MidiFile(
    int resolution,
    long length,
    NavigableMap<Long, Integer> microseconds,
    NavigableMap<Long, String> signatures,
    List<Long> noteTicks) {
  public static MidiFile read(Path file) throws IOException {
    Sequence sequence;
    try {
      sequence = MidiSystem.getSequence(file.toFile());
    } catch (InvalidMidiDataException fault) {
      throw new IOException(fault);
    }
    Track track = sequence.getTracks()[0];
    MidiFile midi =
        new MidiFile(
            sequence.getResolution(),
            track.ticks(),
            new TreeMap<>(),
            new TreeMap<>(),
            new ArrayList<>());
    for (int i = 0; i < track.size(); i++) {
      long tick = track.get(i).getTick();
      MidiMessage message = track.get(i).getMessage();
      if (message instanceof MetaMessage meta && meta.getType() == 0x51) {
        midi.microseconds.put(tick, new BigInteger(1, meta.getData()).intValue());
      } else if (message instanceof MetaMessage meta && meta.getType() == 0x58) {
        midi.signatures.put(tick, meta.getData()[0] + "/" + (1 << meta.getData()[1]));
      } else if (message instanceof ShortMessage note
          && note.getCommand() == ShortMessage.NOTE_ON) {
        midi.noteTicks.add(tick);
      }
    }
    return midi;
  }

  public double seconds(long tick) {
    double seconds = 0;
    long end = tick;
    for (var tempo : microseconds.headMap(tick, true).descendingMap().entrySet()) {
      seconds += (end - tempo.getKey()) * (tempo.getValue() / 1e6) / resolution;
      end = tempo.getKey();
    }
    return seconds;
  }

  /** In seconds. Fails if a time signature stands anywhere else. */
  public List<Double> barLines() {
    List<Long> ticks = new ArrayList<>();
    long tick = 0;
    while (tick <= length) {
      ticks.add(tick);
      String[] time = signatures.floorEntry(tick).getValue().split("/");
      tick += 4L * resolution * Integer.parseInt(time[0]) / Integer.parseInt(time[1]);
    }
    if (!ticks.containsAll(signatures.keySet())) {
      throw new AssertionError("a time signature within a bar: " + signatures);
    }
    return ticks.stream().map(this::seconds).toList();
  }
}
