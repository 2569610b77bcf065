package io.drumfactor.engine.kit;

import java.util.ArrayList;
import java.util.List;

/** Which of a kit's drums start the components of a blind decomposition. */
public final class Lineup {
  private static final List<String> PAPERS_ORDER =
      List.of("kick", "hihat", "snare", "cymbal-crash");

  private Lineup() {}

  /** The sigmoidal paper's: kick, hi-hat, snare, crash, then hi-hat and snare in turn. */
  public static int[] standard(Templates builtIn, int components) {
    int[] drums = new int[components];
    for (int k = 0; k < components; k++) {
      drums[k] =
          builtIn.labels().indexOf(PAPERS_ORDER.get(k < PAPERS_ORDER.size() ? k : 1 + k % 2));
    }
    return drums;
  }

  /** The paper's four where the kit has them, then its other drums, and then all of them again. */
  public static int[] of(Templates kit, int components) {
    List<String> order = new ArrayList<>(PAPERS_ORDER);
    order.retainAll(kit.labels());
    kit.labels().stream().filter(label -> !PAPERS_ORDER.contains(label)).forEach(order::add);
    int[] drums = new int[components];
    for (int k = 0; k < components; k++) {
      drums[k] = kit.labels().indexOf(order.get(k % order.size()));
    }
    return drums;
  }
}
