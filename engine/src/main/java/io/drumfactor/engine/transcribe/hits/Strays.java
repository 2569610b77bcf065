package io.drumfactor.engine.transcribe.hits;

import io.drumfactor.engine.spectrum.Spectrogram;
import io.drumfactor.engine.transcribe.picker.Voice;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Where the picker is sure of many strokes, a passage with only doubted ones has most likely no
 * drums: they are a bass, or another sound of the music. A soft or covered stroke is doubted too,
 * but that is heard among sure ones, or in a busy groove.
 */
final class Strays {
  private static final double SURE = 0.9;

  /** Some of a bass's notes pass for sure kicks, so kicks count by the mean of their like ones. */
  private static final double SURE_OF_KICKS = 0.94;

  private static final int FEWEST_SURE = 24;

  /** A doubted stroke stays if a sure one is at most so far off. */
  private static final int AMONG_FRAMES = 250;

  /** A soft hi-hat or cymbal may keep time alone, so it also stays in a run of so many. */
  private static final int RUN = 4;

  /**
   * A loud band can cover a whole kit, so a stroke also stays among so many others. In validation
   * songs, music alone gave under 14.
   */
  private static final int BUSY = 22;

  /** A fast bass is busy too, so this many of them must be neither kicks nor toms. */
  private static final int FEWEST_BRIGHT = 4;

  private Strays() {}

  /** Each voice's strokes are in order. A voice that is left with none is left out. */
  static Map<Voice, List<Stroke>> dropped(Map<Voice, List<Stroke>> played, Spectrogram bands) {
    List<Stroke> sure = new ArrayList<>();
    played.forEach((voice, strokes) -> sure.addAll(sure(voice, strokes, bands)));
    if (sure.size() < FEWEST_SURE) {
      return played;
    }
    sure.sort(Stroke.IN_ORDER);
    List<Stroke> all = inOrder(played, voice -> true);
    List<Stroke> bright = inOrder(played, voice -> voice != Voice.KICK && voice != Voice.TOM);
    Map<Voice, List<Stroke>> kept = new EnumMap<>(Voice.class);
    played.forEach(
        (voice, strokes) ->
            kept.put(
                voice,
                IntStream.range(0, strokes.size())
                    .filter(
                        i ->
                            strokes.get(i).isNear(sure, AMONG_FRAMES)
                                || keepsTime(voice, strokes, i)
                                || isInGroove(strokes.get(i), all, bright))
                    .mapToObj(strokes::get)
                    .toList()));
    kept.values().removeIf(List::isEmpty);
    return kept;
  }

  private static List<Stroke> sure(Voice voice, List<Stroke> strokes, Spectrogram bands) {
    if (voice != Voice.KICK) {
      return strokes.stream().filter(stroke -> stroke.confidence() >= SURE).toList();
    }
    return LikeStrokes.KICKS.groups(strokes, bands).stream()
        .map(group -> group.stream().map(strokes::get).toList())
        .filter(
            group ->
                group.stream().mapToDouble(Stroke::confidence).sum()
                    >= SURE_OF_KICKS * group.size())
        .flatMap(List::stream)
        .toList();
  }

  private static List<Stroke> inOrder(Map<Voice, List<Stroke>> played, Predicate<Voice> wanted) {
    return played.entrySet().stream()
        .filter(entry -> wanted.test(entry.getKey()))
        .flatMap(entry -> entry.getValue().stream())
        .sorted(Stroke.IN_ORDER)
        .toList();
  }

  private static boolean isInGroove(Stroke stroke, List<Stroke> all, List<Stroke> bright) {
    return stroke.neighbours(all, AMONG_FRAMES).size() >= BUSY
        && stroke.neighbours(bright, AMONG_FRAMES).size() >= FEWEST_BRIGHT;
  }

  private static boolean keepsTime(Voice voice, List<Stroke> strokes, int index) {
    return voice.isDrum()
        && voice.nearest().isMetal()
        && IntStream.rangeClosed(
                Math.max(0, index - RUN + 1), Math.min(index, strokes.size() - RUN))
            .anyMatch(
                first ->
                    strokes.get(first + RUN - 1).frame() - strokes.get(first).frame()
                        <= 2 * AMONG_FRAMES);
  }
}
