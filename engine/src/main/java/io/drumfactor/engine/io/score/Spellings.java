package io.drumfactor.engine.io.score;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.label.Drum;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Gives each sound of a file one spelling. */
final class Spellings {
  /** ENST's unnamed cymbals, which look like the components of {@code decompose}. */
  private static final Pattern ENST_CYMBAL = Pattern.compile("c\\d*");

  private static final Pattern OTHER_ENST =
      Pattern.compile("(bd|sd|[co]hh|rs|cs|cb|[lm]tr?|l[mf]t|rc|ch|cr|spl|sweep|sticks)\\d*-?");

  private Spellings() {}

  /** Of spellings that differ only in case, the first in Unicode's order is kept. */
  static List<Hit> unified(List<Hit> hits) {
    Map<String, String> keys = new TreeMap<>();
    hits.forEach(hit -> keys.computeIfAbsent(hit.label(), Spellings::key));
    boolean enst = keys.values().stream().anyMatch(key -> OTHER_ENST.matcher(key).matches());
    Map<String, String> spellings = new HashMap<>();
    keys.forEach(
        (label, key) -> {
          if (enst && ENST_CYMBAL.matcher(key).matches()) {
            spellings.put(key, Drum.CYMBAL.label() + "-" + key);
          } else {
            spellings.putIfAbsent(key, Drum.of(key) != null ? key : label);
          }
        });
    List<Hit> unified = new ArrayList<>();
    for (Hit hit : hits) {
      String label = Objects.requireNonNull(spellings.get(keys.get(hit.label())));
      unified.add(new Hit(hit.seconds(), label, hit.velocity()));
    }
    return unified;
  }

  private static String key(String label) {
    return Normalizer.normalize(label, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }
}
