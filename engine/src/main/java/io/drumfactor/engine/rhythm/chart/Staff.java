package io.drumfactor.engine.rhythm.chart;

import io.drumfactor.engine.label.Drum;
import io.drumfactor.engine.label.DrumNames;
import io.drumfactor.engine.label.Label;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where each drum is written on the five lines, as most drum books have it. */
final class Staff {
  /**
   * One drum's way of being written.
   *
   * @param place a letter and an octave, as if the clef were the treble
   * @param head MusicXML's name of the notehead
   */
  record Seat(String place, String head, boolean foot) {
    /** In lines and spaces, from the space under the staff. */
    int height() {
      return 7 * (place.charAt(1) - '4') + "CDEFGAB".indexOf(place.charAt(0)) - 1;
    }
  }

  /**
   * A drum of the chart.
   *
   * @param number from 1
   * @param note that of General MIDI
   * @param named whether the chart must say in words what it is
   */
  record Instrument(String label, int number, int note, Seat seat, boolean open, boolean named) {}

  private static final Map<Label, Seat> KIT =
      Map.ofEntries(
          Map.entry(Label.KICK, new Seat("F4", "normal", true)),
          Map.entry(Label.HIHAT_PEDAL, new Seat("D4", "x", true)),
          Map.entry(Label.SNARE, new Seat("C5", "normal", false)),
          Map.entry(Label.SIDE_STICK, new Seat("C5", "x", false)),
          Map.entry(Label.TOM_LOW, new Seat("A4", "normal", false)),
          Map.entry(Label.TOM, new Seat("D5", "normal", false)),
          Map.entry(Label.TOM_HIGH, new Seat("E5", "normal", false)),
          Map.entry(Label.CYMBAL_RIDE, new Seat("F5", "x", false)),
          Map.entry(Label.HIHAT, new Seat("G5", "x", false)),
          Map.entry(Label.CYMBAL, new Seat("A5", "x", false)));

  /** Books differ on these. */
  private static final Map<Label, Seat> PERCUSSION =
      Map.of(
          Label.COWBELL, new Seat("E5", "triangle", false),
          Label.CLAP, new Seat("B4", "x", false),
          Label.TAMBOURINE, new Seat("D5", "diamond", false));

  private static final List<String> SPARE_PLACES = List.of("B4", "G4", "B5", "E4", "A4", "F5");
  private static final List<String> SPARE_HEADS = List.of("triangle", "diamond", "slash");
  private static final List<String> SECOND_HEADS =
      List.of("diamond", "circle-x", "triangle", "slash");

  private static final int FIRST_HAND_DRUM = 60;
  private static final int LAST_NOTE = 127;

  /** MuseScore draws all that share a note alike, so a second drum takes the next of its kind. */
  private static final List<List<Integer>> KINDRED_NOTES =
      List.of(
          List.of(36, 35),
          List.of(38, 40),
          List.of(47, 48, 45, 50, 43, 41),
          List.of(49, 57, 55, 52),
          List.of(51, 59, 53));

  private Staff() {}

  /** By label, from each label's General MIDI note. No two look the same, while signs last. */
  static Map<String, Instrument> instruments(Map<String, Integer> notes) {
    List<String> labels = new ArrayList<>(new TreeSet<>(notes.keySet()));
    // Our own labels have first choice.
    labels.sort(Comparator.comparing(label -> Label.of(label) == null));
    Map<String, Instrument> instruments = new LinkedHashMap<>();
    Set<String> closedSeats = new HashSet<>();
    Set<String> openSeats = new HashSet<>();
    Set<Integer> given = new HashSet<>();
    for (String label : labels) {
      String standard = DrumNames.label(label);
      Seat usual = standard == null ? null : inKit(standard);
      Label own = Label.of(standard);
      boolean open = own == Label.HIHAT_OPEN;
      Seat wanted = usual != null || own == null ? usual : PERCUSSION.get(own);
      Seat seat = freeSeat(wanted, open ? openSeats : closedSeats);
      int note = freeNote(Objects.requireNonNull(notes.get(label)), given, notes.values());
      instruments.put(
          label,
          new Instrument(
              label,
              instruments.size() + 1,
              note,
              seat,
              open,
              usual == null || !seat.head.equals(usual.head)));
    }
    return instruments;
  }

  private static Seat freeSeat(@Nullable Seat wanted, Set<String> taken) {
    List<Seat> choices = new ArrayList<>();
    if (wanted != null) {
      choices.add(wanted);
      SECOND_HEADS.forEach(head -> choices.add(new Seat(wanted.place, head, wanted.foot)));
    }
    for (String head : SPARE_HEADS) {
      for (String place : SPARE_PLACES) {
        choices.add(new Seat(place, head, wanted != null && wanted.foot));
      }
    }
    for (Seat seat : choices) {
      if (taken.add(seat.place + seat.head)) {
        return seat;
      }
    }
    return choices.getLast();
  }

  private static int freeNote(int wanted, Set<Integer> given, Collection<Integer> others) {
    if (given.add(wanted)) {
      return wanted;
    }
    List<Integer> choices = new ArrayList<>();
    KINDRED_NOTES.stream().filter(kind -> kind.contains(wanted)).forEach(choices::addAll);
    IntStream.rangeClosed(FIRST_HAND_DRUM, LAST_NOTE).forEach(choices::add);
    for (int note : choices) {
      if (!others.contains(note) && given.add(note)) {
        return note;
      }
    }
    return wanted;
  }

  private static @Nullable Seat inKit(String standard) {
    Drum kind = Drum.of(standard);
    Label own = Label.of(standard);
    if (kind != null && (own == null || !KIT.containsKey(own))) {
      own = Label.of(kind.label());
    }
    return own == null ? null : KIT.get(own);
  }
}
