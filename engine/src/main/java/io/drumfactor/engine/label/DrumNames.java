package io.drumfactor.engine.label;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names that people and data sets give to drums. */
public final class DrumNames {
  /** Whole names: the codes of MIREX, ENST, MDB and IDMT, and of drum machines. */
  private static final List<Rule> CODES =
      List.of(
          new Rule(Label.KICK, "0|bass"),
          new Rule(Label.SNARE, "1|sd[bdfg]|sdns|rs|rim ?shots?"),
          new Rule(Label.HIHAT, "2|ch"),
          new Rule(Label.HIHAT_OPEN, "oh ?\\d*"),
          new Rule(Label.TOM, "tt ?\\d*"),
          new Rule(Label.TOM_LOW, "(lt|ltr|lft|hft|ft) ?\\d*"),
          new Rule(Label.TOM_MID, "(mt|mtr|lmt) ?\\d*"),
          new Rule(Label.TOM_HIGH, "(ht|mht) ?\\d*"),
          new Rule(Label.CYMBAL_RIDE, "(rc|rd|rdc|rdb) ?\\d*"),
          new Rule(Label.CYMBAL_CRASH, "(cr|crc|chc|spc|spl) ?\\d*|ch\\d+"));

  private static final String HAT = "(hi|high)?hat|hh|[cop]hh|hh[cop]|(open|closed)(hat|hh|hihat)";
  private static final String TOM = "(floor|rack|low?|mid|hi|high|tom)?tom";

  /** Words within a name. The first rule that finds all of its words decides. */
  private static final List<Rule> WORDS =
      List.of(
          new Rule(Label.KICK, "kick(drum)?|kik|kck|bd|kd|bass ?drum"),
          new Rule(Label.SNARE, "snare(drum)?|snr|sn|sd"),
          new Rule(Label.HIHAT_PEDAL, HAT, "pedal|foot|chick|phh|hhp"),
          new Rule(Label.HIHAT_OPEN, HAT, "(half|semi)?open[a-z]*|op|ohh|hho"),
          new Rule(Label.HIHAT, HAT),
          new Rule(Label.TOM_LOW, TOM, "(floor|low?)(tom)?(?! mid)"),
          new Rule(Label.TOM_HIGH, TOM, "(hi|high)(tom)?"),
          new Rule(Label.TOM_MID, TOM, "mid(tom)?|middle|medium"),
          new Rule(Label.TOM, TOM),
          new Rule(Label.CYMBAL_RIDE, "ride(bell|cymbal)?"),
          new Rule(Label.CYMBAL_CRASH, "crash(cymbal)?|splash|china|chinese cymbal"),
          new Rule(Label.CYMBAL, "cymbal|cym|cy"));

  /** This makes another sound of a name that holds a drum, as in "snare side stick". */
  private static final Rule SIDE_STICK =
      new Rule(Label.SIDE_STICK, "(side|cross|x) ?stick|rim ?click|sst");

  private static final List<Rule> PERCUSSION =
      List.of(
          SIDE_STICK,
          new Rule(Label.CLAP, "(hand)?clap"),
          new Rule(Label.COWBELL, "cow ?bell"),
          new Rule(Label.TAMBOURINE, "tambourine|tamb|tmb"));

  private record Rule(String label, List<Pattern> words) {
    Rule(Label label, String... words) {
      this(label.text(), Stream.of(words).map(DrumNames::word).toList());
    }
  }

  private DrumNames() {}

  /**
   * Our label for a name, such as {@code hihat-open} for "Open HH", or null if it is none of the
   * five drums.
   */
  public static @Nullable String standard(String name) {
    String trimmed = name.strip();
    if (Drum.of(trimmed) != null) {
      return trimmed.toLowerCase(Locale.ROOT);
    }
    // MDB's high tom. In small letters it is just a word.
    if (trimmed.equals("HIT")) {
      return Label.TOM_HIGH.text();
    }
    String code = trimmed.toLowerCase(Locale.ROOT);
    for (Rule rule : CODES) {
      if (rule.words().getFirst().matcher(code).matches()) {
        return rule.label();
      }
    }
    String label = byWords(code);
    return label != null ? label : byWords(trimmed.replaceAll("(?<=[a-z])(?=[A-Z])", " "));
  }

  /** The kind of drum that a name stands for, or null. */
  public static @Nullable Drum drum(String name) {
    String label = standard(name);
    return label == null ? null : Drum.of(label);
  }

  /** Our label for a clap, a side stick, a cowbell or a tambourine, or else null. */
  public static @Nullable String percussion(String name) {
    return firstOf(PERCUSSION, name);
  }

  /** Our label for a drum or for percussion, or else null. */
  public static @Nullable String label(String name) {
    String label = standard(name);
    return label != null ? label : percussion(name);
  }

  private static @Nullable String byWords(String name) {
    return firstOf(List.of(SIDE_STICK), name) != null ? null : firstOf(WORDS, name);
  }

  private static @Nullable String firstOf(List<Rule> rules, String name) {
    String words = name.toLowerCase(Locale.ROOT).replaceAll("\\P{L}+", " ");
    for (Rule rule : rules) {
      if (rule.words().stream().allMatch(word -> word.matcher(words).find())) {
        return rule.label();
      }
    }
    return null;
  }

  private static Pattern word(String choices) {
    return Pattern.compile("(?<!\\p{L})(" + choices + ")(e?s)?(?!\\p{L})");
  }
}
