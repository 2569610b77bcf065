package io.drumfactor.engine.io.score;

import io.drumfactor.engine.BadInputException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Reads standard MIDI files of type 0 and 1. No length in the file is trusted. */
public final class MidiReader {
  private static final int HEADER = 0x4D546864;
  private static final int TRACK = 0x4D54726B;
  private static final int RIFF = 0x52494646;
  private static final int RIFF_HEADER_BYTES = 20;
  private static final int USUAL_MICROSECONDS_PER_BEAT = 500_000;

  private final Path file;
  private final List<Event> events = new ArrayList<>();

  /** A note-on or, where {@code microsecondsPerBeat} is not 0, a change of tempo. */
  private record Event(long tick, int microsecondsPerBeat, int number, int velocity, int channel) {}

  private MidiReader(Path file) {
    this.file = file;
  }

  /**
   * Every note-on, in time order.
   *
   * @throws BadInputException if the file is missing, damaged, of type 2 or no MIDI file
   */
  public static List<MidiNote> notes(Path file) {
    return notes(file, ScoreFile.bytes(file));
  }

  static List<MidiNote> notes(Path file, byte[] bytes) {
    int start = start(bytes);
    if (start < 0) {
      throw new BadInputException(file, "is not a MIDI file");
    }
    try {
      return new MidiReader(file).read(ByteBuffer.wrap(bytes).position(start + Integer.BYTES));
    } catch (BufferUnderflowException fault) {
      throw new BadInputException(file, "is a MIDI file that is cut short or damaged", fault);
    }
  }

  static boolean isMidi(byte[] bytes) {
    return start(bytes) >= 0;
  }

  /** Where the header is, or -1. Windows' RMID files wrap it in a RIFF chunk. */
  private static int start(byte[] bytes) {
    ByteBuffer data = ByteBuffer.wrap(bytes);
    int start = bytes.length >= Integer.BYTES && data.getInt(0) == RIFF ? RIFF_HEADER_BYTES : 0;
    return bytes.length >= start + Integer.BYTES && data.getInt(start) == HEADER ? start : -1;
  }

  private List<MidiNote> read(ByteBuffer data) {
    ByteBuffer header = take(data, data.getInt());
    int type = header.getChar();
    int tracks = header.getChar();
    int division = header.getShort();
    if (type > 1) {
      throw new BadInputException(
          file,
          "is a MIDI file of type "
              + type
              + (type == 2 ? ", whose tracks share no time line" : "")
              + "; export it as type 0 or 1");
    }
    while (tracks > 0) {
      int kind = data.getInt();
      ByteBuffer chunk = take(data, data.getInt());
      if (kind == TRACK) {
        readTrack(chunk);
        tracks--;
      }
    }
    events.sort(Comparator.comparingLong(Event::tick));
    return inSeconds(division);
  }

  private void readTrack(ByteBuffer track) {
    long tick = 0;
    int running = 0;
    while (track.hasRemaining()) {
      tick += variableLength(track);
      int first = track.get() & 0xFF;
      if (first == 0xFF) {
        int kind = track.get();
        if (kind == 0x2F) {
          return;
        }
        ByteBuffer content = take(track, variableLength(track));
        if (kind == 0x51) {
          readTempo(tick, content);
        }
      } else if (first == 0xF0 || first == 0xF7) {
        take(track, variableLength(track));
      } else if (first > 0xF0) {
        // Messages of the cable, which some recorders leave in.
        take(track, first == 0xF2 ? 2 : first <= 0xF3 ? 1 : 0);
      } else if (first >= 0x80) {
        running = first;
        readMessage(tick, running, dataByte(track), track);
      } else {
        readMessage(tick, running, first, track);
      }
    }
  }

  private void readTempo(long tick, ByteBuffer content) {
    int microseconds = content.getChar() << 8 | (content.get() & 0xFF);
    if (microseconds == 0) {
      throw damaged("a beat lasts no time");
    }
    add(new Event(tick, microseconds, 0, 0, 0));
  }

  private void readMessage(long tick, int status, int first, ByteBuffer track) {
    if (status == 0) {
      throw damaged("an event has no status byte");
    }
    int command = status >> 4;
    int second = command == 0xC || command == 0xD ? 0 : dataByte(track);
    if (command == 0x9 && second > 0) {
      add(new Event(tick, 0, first, second, status & 0xF));
    }
  }

  private void add(Event event) {
    ScoreFile.requireRoom(file, events, "notes and changes of tempo");
    events.add(event);
  }

  private List<MidiNote> inSeconds(int division) {
    double secondsPerTick = firstSecondsPerTick(division);
    long changeTick = 0;
    double changeSeconds = 0;
    List<MidiNote> notes = new ArrayList<>();
    for (Event event : events) {
      double seconds = changeSeconds + (event.tick() - changeTick) * secondsPerTick;
      if (event.microsecondsPerBeat() == 0) {
        if (seconds > ScoreFile.MOST_SECONDS) {
          throw damaged("a note lies beyond " + ScoreFile.MOST_SECONDS + " seconds");
        }
        notes.add(new MidiNote(seconds, event.number(), event.velocity(), event.channel()));
      } else if (division > 0) {
        changeTick = event.tick();
        changeSeconds = seconds;
        secondsPerTick = event.microsecondsPerBeat() / 1e6 / division;
      }
    }
    return notes;
  }

  /** A negative division counts SMPTE frames, on which tempo has no effect. */
  private double firstSecondsPerTick(int division) {
    if (division > 0) {
      return USUAL_MICROSECONDS_PER_BEAT / 1e6 / division;
    }
    int frames = -(division >> 8);
    int ticksPerFrame = division & 0xFF;
    if (ticksPerFrame == 0) {
      throw damaged("its header gives no length of a tick");
    }
    return 1 / ((frames == 29 ? 30 / 1.001 : frames) * ticksPerFrame);
  }

  private int dataByte(ByteBuffer track) {
    int value = track.get();
    if (value < 0) {
      throw damaged("an event lacks its data");
    }
    return value;
  }

  private int variableLength(ByteBuffer track) {
    int value = 0;
    for (int i = 0; i < 4; i++) {
      int next = track.get();
      value = value << 7 | (next & 0x7F);
      if (next >= 0) {
        return value;
      }
    }
    throw damaged("a number is longer than four bytes");
  }

  private static ByteBuffer take(ByteBuffer data, int length) {
    if (length < 0 || length > data.remaining()) {
      throw new BufferUnderflowException();
    }
    ByteBuffer part = data.slice(data.position(), length);
    data.position(data.position() + length);
    return part;
  }

  private BadInputException damaged(String cause) {
    return new BadInputException(file, "is a damaged MIDI file: " + cause);
  }
}
