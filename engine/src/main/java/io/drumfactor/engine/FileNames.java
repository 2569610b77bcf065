package io.drumfactor.engine;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Gives each label a file name that is its own, stays in its folder, and is legal on every system.
 */
final class FileNames {
  /** Four bytes each still leave room in a name of 255. */
  private static final int LONGEST = 60;

  private static final Pattern ILLEGAL =
      Pattern.compile("[\\\\/:*?\"<>|\\p{Cntrl}\\p{Cs}]|^[. ]|[. ]$");
  private static final Pattern WINDOWS_DEVICE =
      Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");

  private final Map<String, String> byLabel = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  FileNames(String reserved) {
    taken.add(reserved);
  }

  String of(String label) {
    String name = byLabel.get(label);
    if (name == null) {
      String shortened =
          label.substring(
              0,
              label.offsetByCodePoints(
                  0, Math.min(LONGEST, label.codePointCount(0, label.length()))));
      String legal =
          (WINDOWS_DEVICE.matcher(shortened).matches() ? "_" : "")
              + ILLEGAL.matcher(shortened).replaceAll("_");
      name = legal;
      // macOS takes names for the same that differ in case, or in how an accent is coded.
      for (int number = 2;
          !taken.add(Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT));
          number++) {
        name = legal + "-" + number;
      }
      byLabel.put(label, name);
    }
    return name;
  }
}
