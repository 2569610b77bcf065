package io.drumfactor.engine;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Which stems to write. Each name is a label, a kind of drum such as "toms", "drums" for them all,
 * or "residual".
 *
 * @param names empty for a stem of each label, and the residual
 */
public record StemChoice(List<String> names) {
  /** A stem of each label, and the residual. */
  public static final StemChoice EACH = new StemChoice(List.of());

  static final String RESIDUAL = "residual";

  private static final String ALL_DRUMS = "drums";

  /** Copies the names. {@link #of} also checks them. */
  public StemChoice {
    names = List.copyOf(names);
  }

  /**
   * All the drums come with the residual, their other half.
   *
   * @param given the names, in any case
   * @param ownLabels whether a score or a kit may bring labels that we do not know
   */
  public static StemChoice of(List<String> given, boolean ownLabels) {
    Set<String> names = new LinkedHashSet<>();
    for (String typed : given) {
      String name = typed.strip().toLowerCase(Locale.ROOT);
      if (name.isEmpty() || !(ownLabels || isKnown(name))) {
        List<String> known = new ArrayList<>(List.of(ALL_DRUMS, RESIDUAL, "toms", "cymbals"));
        known.addAll(Scores.LABELS);
        throw new IllegalArgumentException(
            "`stems` takes " + String.join(", ", known) + ", not '" + typed + "'");
      }
      names.add(name);
    }
    if (names.isEmpty()) {
      throw new IllegalArgumentException("`stems` names no stem");
    } else if (names.contains(ALL_DRUMS)) {
      names.add(RESIDUAL);
    }
    return new StemChoice(List.copyOf(names));
  }

  private static boolean isKnown(String name) {
    return name.equals(ALL_DRUMS)
        || name.equals(RESIDUAL)
        || !Scores.named(name, Scores.LABELS).isEmpty();
  }

  boolean wantsResidual() {
    return names.isEmpty() || names.contains(RESIDUAL);
  }

  /** The stems to write besides the residual, given the recording's labels. */
  List<String> stems(List<String> labels) {
    return names.isEmpty()
        ? labels
        : names.stream().filter(name -> !name.equals(RESIDUAL)).toList();
  }

  /** Those of the labels that one of the {@link #stems} holds. */
  List<String> members(String stem, List<String> labels) {
    if (names.isEmpty()) {
      return List.of(stem);
    }
    return stem.equals(ALL_DRUMS) ? labels : Scores.named(stem, labels);
  }
}
