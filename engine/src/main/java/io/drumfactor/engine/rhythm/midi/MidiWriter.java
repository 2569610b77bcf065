package io.drumfactor.engine.rhythm.midi;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.io.score.GeneralMidi;
import io.drumfactor.engine.rhythm.beats.Grid;
import io.drumfactor.engine.rhythm.chart.Note;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** Writes notes and their grid as a MIDI file: one track, on channel 10. */
public final class MidiWriter {
  /** A note lasts a thirty-second, and a flam's grace note comes a sixty-fourth early. */
  private static final int NOTES_PER_QUARTER = 8;

  private static final int LONGEST_DELTA = (1 << 28) - 1;
  private static final int META = 0xFF;
  private static final int NOTE_ON = 0x90 | GeneralMidi.DRUM_CHANNEL;
  private static final int NOTE_OFF = 0x80 | GeneralMidi.DRUM_CHANNEL;
  private static final int CLOCKS_PER_QUARTER = 24;

  private final Grid grid;
  private final TempoMap map;
  private final Map<String, Integer> notes;

  /** By note, and then by tick. Hits that share both become one, at the highest velocity. */
  private final Map<Integer, NavigableMap<Long, Integer>> velocities = new TreeMap<>();

  private final ByteArrayOutputStream track = new ByteArrayOutputStream();
  private long lastTick;

  /** At one tick the grid's events come first, and then the note-offs. */
  private record Event(long tick, int... bytes) implements Comparable<Event> {
    @Override
    public int compareTo(Event other) {
      return tick != other.tick
          ? Long.compare(tick, other.tick)
          : Integer.compare(bytes[0] % META, other.bytes[0] % META);
    }
  }

  /** {@code notes} has the note of each label that will be added. */
  public MidiWriter(Grid grid, Map<String, Integer> notes) {
    this.grid = grid;
    this.notes = notes;
    map = new TempoMap(grid);
  }

  /** Each at its own time. */
  public void addPlayed(List<Hit> hits) {
    for (Hit hit : hits) {
      add(hit, map.tickAt(hit.seconds()));
    }
  }

  /** Each at its place on the grid. */
  public void addWritten(List<Note> written) {
    int flamTicks = map.resolution() / NOTES_PER_QUARTER / 2;
    for (Note note : written) {
      long tick = map.tickOfWritten(note.step());
      if (note.grace() != null) {
        // Nothing can come before tick 0, so a flam there begins on its beat.
        tick = Math.max(tick, flamTicks);
        add(note.grace(), tick - flamTicks);
      }
      add(note.hit(), tick);
    }
  }

  private void add(Hit hit, long tick) {
    velocities
        .computeIfAbsent(Objects.requireNonNull(notes.get(hit.label())), note -> new TreeMap<>())
        .merge(tick, hit.velocity(), Math::max);
  }

  public void write(Path file) throws IOException {
    put(0, META, 0x03, 5, 'D', 'r', 'u', 'm', 's');
    List<Event> events = gridEvents();
    addNoteEvents(events);
    Collections.sort(events);
    for (Event event : events) {
      put(event.tick(), event.bytes());
    }
    put(lastTick, META, 0x2F, 0);
    Files.write(file, fileBytes(map.resolution()));
  }

  private List<Event> gridEvents() {
    List<Event> events = new ArrayList<>();
    for (TempoMap.Tempo tempo : map.tempos()) {
      int quarter = tempo.microsecondsPerQuarter();
      events.add(
          new Event(map.tick(tempo.step()), META, 0x51, 3, quarter >> 16, quarter >> 8, quarter));
    }
    int click = (int) (CLOCKS_PER_QUARTER * grid.pulse().quarters());
    for (TempoMap.Signature signature : map.signatures()) {
      int count = signature.time().count();
      int power = Integer.numberOfTrailingZeros(signature.time().unit());
      events.add(new Event(map.tick(signature.step()), META, 0x58, 4, count, power, click, 8));
    }
    return events;
  }

  private void addNoteEvents(List<Event> events) {
    for (Map.Entry<Integer, NavigableMap<Long, Integer>> drum : velocities.entrySet()) {
      long next = Long.MAX_VALUE;
      for (Map.Entry<Long, Integer> stroke : drum.getValue().descendingMap().entrySet()) {
        long tick = stroke.getKey();
        long end = Math.min(tick + map.resolution() / NOTES_PER_QUARTER, next);
        events.add(new Event(end, NOTE_OFF, drum.getKey(), 0));
        events.add(new Event(tick, NOTE_ON, drum.getKey(), stroke.getValue()));
        next = tick;
      }
    }
  }

  private void put(long tick, int... bytes) {
    while (tick - lastTick > LONGEST_DELTA) {
      // An empty text bridges a rest that one delta cannot hold.
      put(lastTick + LONGEST_DELTA, META, 0x01, 0);
    }
    int delta = (int) (tick - lastTick);
    for (int shift = 21; shift > 0; shift -= 7) {
      if (delta >> shift > 0) {
        track.write(delta >> shift | 0x80);
      }
    }
    track.write(delta & 0x7F);
    for (int value : bytes) {
      track.write(value);
    }
    lastTick = tick;
  }

  private byte[] fileBytes(int ticksPerBeat) {
    ByteBuffer bytes = ByteBuffer.allocate(22 + track.size());
    bytes.put("MThd".getBytes(StandardCharsets.US_ASCII)).putInt(6);
    bytes.putShort((short) 0).putShort((short) 1).putShort((short) ticksPerBeat);
    bytes.put("MTrk".getBytes(StandardCharsets.US_ASCII)).putInt(track.size());
    return bytes.put(track.toByteArray()).array();
  }
}
