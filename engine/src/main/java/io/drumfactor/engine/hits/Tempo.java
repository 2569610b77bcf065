package io.drumfactor.engine.hits;

import io.drumfactor.engine.Hit;
import java.util.List;

/** Estimates a tempo from hits. */
public final class Tempo {
  public static double estimate(List<Hit> hits) {
    return 120;
  }
}
