package io.drumfactor.engine.transcribe.hits;

import java.util.ArrayList;
import java.util.List;

/**
 * A snare's wires can pass for a hi-hat. So a doubted hi-hat under a snare is dropped if it breaks
 * the even time that the hi-hat keeps around it.
 */
final class Hiss {
  private static final double DOUBTED = 0.8;

  /** The strokes on each side that show the hi-hat's time. */
  private static final int AROUND = 4;

  /** A gap of under this share of all those around is out of time. */
  private static final double HURRIED = 0.7;

  private Hiss() {}

  /** The hi-hat's strokes that stay. Both lists are in order. */
  static List<Stroke> dropped(List<Stroke> hihats, List<Stroke> snares) {
    List<Stroke> kept = new ArrayList<>();
    for (int i = 0; i < hihats.size(); i++) {
      Stroke stroke = hihats.get(i);
      if (stroke.confidence() >= DOUBTED
          || !stroke.isNear(snares, Stroke.TOGETHER)
          || !isHurried(hihats, i)) {
        kept.add(stroke);
      }
    }
    return kept;
  }

  private static boolean isHurried(List<Stroke> strokes, int index) {
    double own = Double.POSITIVE_INFINITY;
    double others = Double.POSITIVE_INFINITY;
    int gaps = 0;
    for (int i = Math.max(1, index - AROUND);
        i < Math.min(strokes.size(), index + AROUND + 2);
        i++) {
      double gap = strokes.get(i).frame() - strokes.get(i - 1).frame();
      if (i == index || i == index + 1) {
        own = Math.min(own, gap);
      } else {
        others = Math.min(others, gap);
        gaps++;
      }
    }
    return gaps >= AROUND && own < HURRIED * others;
  }
}
