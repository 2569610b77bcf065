package io.drumfactor.engine.chart;

import io.drumfactor.engine.kit.Drum;
import io.drumfactor.engine.kit.DrumNames;
import io.drumfactor.engine.kit.Label;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Where each drum is written on the five lines, as most drum books have it. */
final class Staff {
  /**
   * One drum's way of being written.
   *
   * @param place a letter and an octave, as if the clef were the treble
   * @param head MusicXML's name of the notehead
   */
  record Seat(String place, String head, boolean foot) {}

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

  private Staff() {}

  /** By label, from each label's General MIDI note. */
  static Map<String, Instrument> instruments(Map<String, Integer> notes) {
    Map<String, Instrument> instruments = new LinkedHashMap<>();
    int spares = 0;
    for (Map.Entry<String, Integer> drum : new TreeMap<>(notes).entrySet()) {
      String label = drum.getKey();
      String standard = DrumNames.label(label);
      Seat usual = standard == null ? null : inKit(standard);
      Label own = Label.of(standard);
      Seat seat = usual != null || own == null ? usual : PERCUSSION.get(own);
      if (seat == null) {
        String head = SPARE_HEADS.get(spares / SPARE_PLACES.size() % SPARE_HEADS.size());
        seat = new Seat(SPARE_PLACES.get(spares++ % SPARE_PLACES.size()), head, false);
      }
      instruments.put(
          label,
          new Instrument(
              label,
              instruments.size() + 1,
              drum.getValue(),
              seat,
              own == Label.HIHAT_OPEN,
              usual == null));
    }
    return instruments;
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
