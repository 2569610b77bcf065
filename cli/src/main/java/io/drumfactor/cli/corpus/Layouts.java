package io.drumfactor.cli.corpus;

import io.drumfactor.cli.input.Audio;
import io.drumfactor.cli.input.Folders;
import io.drumfactor.cli.input.Input;
import io.drumfactor.engine.Scores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Pairs recordings with their known hits and true stems. It knows three layouts:
 *
 * <ul>
 *   <li>Ours: {@code X.wav}, {@code X.txt} and {@code X/DRUM.wav}.
 *   <li>IDMT-SMT-Drums: {@code audio/X#MIX.wav}, {@code audio/X#KD.wav} and {@code
 *       annotation_xml/X#MIX.xml}.
 *   <li>MDB Drums: {@code audio/drum_only/X_Drum.wav}, {@code audio/full_mix/X_MIX.wav}, {@code
 *       annotations/class/X_class.txt} and {@code annotations/subclass/X_subclass.txt}.
 * </ul>
 */
public final class Layouts {
  private static final String IDMT_MIX = "#MIX";
  private static final Pattern IDMT_PART = Pattern.compile("(.+)#(KD|SD|HH)(#train)?");
  private static final List<String> MDB_RECORDINGS = List.of("_Drum", "_MIX");
  private static final List<String> MDB_ANNOTATIONS = List.of("_class", "_subclass");

  /** Where a set's annotations lie, from its root or from the folder that holds it. */
  private static final List<String> BELOW =
      List.of(
          "annotation_xml",
          "annotations/class",
          "annotations/subclass",
          "MDB Drums/annotations/class");

  private Layouts() {}

  /**
   * The folder itself, unless it is a part of a published set that keeps its known hits elsewhere.
   */
  public static Path annotations(Path folder) {
    Path whole = folder.toAbsolutePath().normalize();
    List<String> places =
        switch (String.valueOf(whole.getFileName())) {
          case "audio" ->
              List.of("../annotation_xml", "../annotations/class", "../annotations/subclass");
          case "drum_only", "full_mix" ->
              List.of("../../annotations/class", "../../annotations/subclass");
          case "annotations" -> List.of("class", "subclass");
          default -> BELOW;
        };
    for (String place : places) {
      if (Files.isDirectory(folder.resolve(place))) {
        return folder.resolve(place);
      }
    }
    return folder;
  }

  /** The folder itself, unless it is IDMT's root. */
  public static Path recordings(Path folder) {
    return Files.isDirectory(folder.resolve("annotation_xml")) ? folder.resolve("audio") : folder;
  }

  /** The known hits of a recording, in this folder or in the set that it belongs to. */
  public static Optional<Path> scoreOf(Path recording, Path folder) {
    String own = Input.stem(recording);
    Set<String> names = new LinkedHashSet<>(List.of(own, otherIdmtName(own)));
    names.addAll(exchanged(own, MDB_RECORDINGS, MDB_ANNOTATIONS));
    for (Path place : List.of(folder, annotations(folder))) {
      for (String name : names) {
        for (String extension : Scores.EXTENSIONS) {
          for (String spelling : List.of(extension, extension.toUpperCase(Locale.ROOT))) {
            if (Files.isRegularFile(place.resolve(name + "." + spelling))) {
              return Optional.of(place.resolve(name + "." + spelling));
            }
          }
        }
      }
    }
    return Optional.empty();
  }

  /** The files of known hits, by name. A recording that has several counts once. */
  public static Map<String, Path> scores(Path folder) throws IOException {
    List<Path> files = Folders.list(annotations(folder), file -> !Files.isDirectory(file));
    Map<String, Path> byName = new TreeMap<>();
    for (String extension : Scores.EXTENSIONS) {
      for (Path file : files) {
        if (Folders.extension(file).equals(extension)) {
          byName.putIfAbsent(Input.stem(file), file);
        }
      }
    }
    for (String name : List.copyOf(byName.keySet())) {
      exchanged(name, List.of("_class"), List.of("_subclass")).forEach(byName::remove);
    }
    return byName;
  }

  /** What else than a score's own name its recordings may be called. */
  public static List<String> otherNames(String score) {
    List<String> names = exchanged(score, MDB_ANNOTATIONS, MDB_RECORDINGS);
    names.add(otherIdmtName(score));
    return names;
  }

  /** The true stems of a file of known hits, by the names of their drums. */
  public static Map<String, Path> stems(Path score) throws IOException {
    String name = Input.stem(score);
    Map<String, Path> stems = new TreeMap<>();
    if (Files.isDirectory(score.resolveSibling(name))) {
      for (Path file : Folders.list(score.resolveSibling(name), Audio::isAudio)) {
        stems.putIfAbsent(Input.stem(file), file);
      }
      return stems;
    }
    for (String drum : List.of("KD", "SD", "HH")) {
      String file = name.replace(IDMT_MIX, "") + "#" + drum + ".wav";
      for (Path path :
          List.of(score.resolveSibling(file), score.resolveSibling("../audio/" + file))) {
        if (Files.isRegularFile(path)) {
          stems.putIfAbsent(drum, path);
        }
      }
    }
    return stems;
  }

  /** Whether it is one of the stems or training takes that IDMT keeps beside a mixture. */
  public static boolean isBesideMixture(Path file) {
    Matcher part = IDMT_PART.matcher(Input.stem(file));
    return part.matches() && Files.exists(file.resolveSibling(part.group(1) + IDMT_MIX + ".wav"));
  }

  private static String otherIdmtName(String name) {
    return name.endsWith(IDMT_MIX) ? name.replace(IDMT_MIX, "") : name + IDMT_MIX;
  }

  /** The name with each of the new endings, if it has one of the old. */
  private static List<String> exchanged(String name, List<String> old, List<String> endings) {
    List<String> names = new ArrayList<>();
    for (String ending : old) {
      if (name.endsWith(ending)) {
        String base = name.substring(0, name.length() - ending.length());
        endings.forEach(other -> names.add(base + other));
      }
    }
    return names;
  }
}
