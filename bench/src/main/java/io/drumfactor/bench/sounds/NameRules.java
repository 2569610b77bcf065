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
          rule("clap|cowbell|tambourine|agogo|conga|clave|shaker|whistle|zap").means(Label.OTHER),
          rule("kick|bd|bass ?drum").means(Label.KICK),
          rule("stick|rim click").means(Label.SNARE_STICK),
          rule("snare|sn").means(Label.SNARE),
          rule(HAT, "pedal|pd|foot").means(Label.HIHAT_PEDAL),
          rule(HAT, "open|opened|op|semiopen").means(Label.HIHAT_OPEN),
          rule(HAT, "closed|cl").means(Label.HIHAT),
          rule("tom", "low|floor").means(Label.TOM_LOW),
          rule("tom", "hi|high").means(Label.TOM_HIGH),
          rule("tom").means(Label.TOM_HIGH, Label.TOM_LOW),
          rule("bell|bow").means(Label.CYMBAL_RIDE),
          rule("crash ride").means(),
          rule("ride").means(Label.CYMBAL_RIDE),
          rule("crash|splash|china").means(Label.CYMBAL_CRASH));

  private record Rule(List<Pattern> words, Set<Label> labels) {
    Rule means(Label... meanings) {
      return new Rule(words, Set.of(meanings));
    }
  }

  private NameRules() {}

  /** None for a name that is unclear or no plain hit, and both toms for a tom of unsaid size. */
  static Set<Label> labels(String name) {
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
