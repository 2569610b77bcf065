package io.drumfactor.engine.transcribe.hits;

import io.drumfactor.engine.label.DrumNames;
import io.drumfactor.engine.transcribe.picker.Voice;
import java.util.ArrayList;
import java.util.List;

/**
 * The drums that the user says there are.
 *
 * @param names kinds such as {@code hihat}, labels such as {@code hihat-open}, or a kit's own
 *     labels. With none, any drum may be there
 */
public record DrumSelection(List<String> names) {
  public static final DrumSelection ANY = new DrumSelection(List.of());

  public boolean isGiven() {
    return !names.isEmpty();
  }

  /** Those of the labels that are allowed. */
  public List<String> among(List<String> labels) {
    List<String> allowed = new ArrayList<>(labels);
    allowed.removeIf(
        label ->
            isGiven() && names.stream().noneMatch(name -> covers(name.strip(), label, labels)));
    return allowed;
  }

  /** Refuses a name that stands for none of the labels that can be given. */
  public void check(List<String> labels) {
    for (String name : names) {
      if (new DrumSelection(List.of(name)).among(labels).isEmpty()) {
        throw new IllegalArgumentException(
            "'" + name + "' is none of the drums that can be found: " + String.join(", ", labels));
      }
    }
  }

  /** A name that is one of the labels stands for that alone, unless it is the name of a kind. */
  private static boolean covers(String name, String label, List<String> labels) {
    Voice voice = Voice.of(name);
    if (voice == null
        || voice != Voice.of(label)
        || (!name.equalsIgnoreCase(voice.label())
            && labels.stream().anyMatch(name::equalsIgnoreCase))) {
      return name.equalsIgnoreCase(label);
    }
    String standard = DrumNames.standard(name);
    return standard == null
        || standard.equals(voice.label())
        || standard.equals(DrumNames.standard(label));
  }
}
