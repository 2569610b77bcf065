package io.drumfactor.bench.sounds;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells from the name of an instrument or a sample which labels it can have. */
final class NameRules {
  private static final String HAT = "hat|hihat|hh";

  /** The first rule that matches decides. */
  private static final List<Rule> RULES =
      List.of(
          rule("roll|choke|flink|swish").means(),
          rule("clap|cowbell|tambourine|agogo|conga|clave|shaker|whistle|zap")
              .means(SoundClass.OTHER),
          rule("kick|bd|bass ?drum").means(SoundClass.KICK),
          rule("stick|rim click").means(SoundClass.SNARE_STICK),
          rule("snare|sn").means(SoundClass.SNARE),
          rule(HAT, "pedal|pd|foot").means(SoundClass.HIHAT_PEDAL),
          rule(HAT, "open|opened|op|semiopen").means(SoundClass.HIHAT_OPEN),
          rule(HAT, "closed|cl").means(SoundClass.HIHAT),
          rule("tom", "low|floor").means(SoundClass.TOM_LOW),
          rule("tom", "hi|high").means(SoundClass.TOM_HIGH),
          rule("tom").means(SoundClass.TOM_HIGH, SoundClass.TOM_LOW),
          rule("bell|bow").means(SoundClass.CYMBAL_RIDE),
          rule("crash ride").means(),
          rule("ride").means(SoundClass.CYMBAL_RIDE),
          rule("crash|splash|china").means(SoundClass.CYMBAL_CRASH));

  private record Rule(List<Pattern> words, Set<SoundClass> labels) {
    Rule means(SoundClass... meanings) {
      return new Rule(words, Set.of(meanings));
    }
  }

  private NameRules() {}

  /** None for a name that is unclear or no plain hit, and both toms for a tom of unsaid size. */
  static Set<SoundClass> labels(String name) {
    String words = slug(name).replaceAll("[^a-z]+", " ");
    return RULES.stream()
        .filter(rule -> rule.words().stream().allMatch(word -> word.matcher(words).find()))
        .map(Rule::labels)
        .findFirst()
        .orElse(Set.of());
  }

  /** The name as part of a file name, without a remark in brackets. */
  static String slug(String name) {
    return name.toLowerCase(Locale.ROOT)
        .replaceAll("\\(.*\\)", "")
        .replaceAll("[^a-z0-9]+", "-")
        .replaceAll("^-|-$", "");
  }

  private static Rule rule(String... neededWords) {
    return new Rule(
        List.of(neededWords).stream().map(word -> Pattern.compile("\\b(" + word + ")\\b")).toList(),
        Set.of());
  }
}
