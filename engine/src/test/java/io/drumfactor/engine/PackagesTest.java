package io.drumfactor.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Data flows one way through the engine, and only its top package is API. */
class PackagesTest {
  private static final Path SOURCES = Path.of("src/main/java/io/drumfactor/engine");
  private static final Pattern USED = Pattern.compile("io\\.drumfactor\\.engine\\.(\\w+)[.;]");
  private static final String ROOT = "";

  /** The API's plain types, which the inner packages read and make. The rest of it runs them. */
  private static final Set<String> SHARED_TYPES =
      Set.of(
          "AudioWriter",
          "BadInputException",
          "Beat",
          "Hit",
          "HitCounts",
          "InputChecks",
          "Matrix",
          "Metre",
          "Placement",
          "Progress",
          "Recording",
          "StemSink",
          "Table");

  @Test
  void thePackagesFormNoCircle() throws IOException {
    Map<String, Set<String>> uses = new TreeMap<>();
    try (Stream<Path> files = Files.walk(SOURCES)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String own = SOURCES.relativize(file.getParent()).toString();
        Set<String> used = uses.computeIfAbsent(own, name -> new TreeSet<>());
        USED.matcher(Files.readString(file))
            .results()
            .map(match -> match.group(1))
            .filter(name -> !SHARED_TYPES.contains(name))
            .forEach(name -> used.add(Character.isUpperCase(name.charAt(0)) ? ROOT : name));
        used.remove(own);
      }
    }
    assertThat(uses.get("hits")).contains("picker");
    assertThat(uses.get(ROOT)).contains("hits");
    // What uses nothing that is left cannot be on a circle.
    boolean shrank = true;
    while (shrank) {
      Set<String> left = Set.copyOf(uses.keySet());
      shrank = uses.values().removeIf(used -> used.stream().noneMatch(left::contains));
    }
    assertThat(uses).as("packages on or above a circle").isEmpty();
  }

  @Test
  void theModuleExportsOnePackageAndToAll() throws IOException {
    assertThat(Files.readAllLines(Path.of("src/main/java/module-info.java")))
        .filteredOn(line -> line.contains("exports"))
        .containsExactly("  exports io.drumfactor.engine;");
  }

  @Test
  void theKernelsShowItOnePackageBesidesTheirApi() throws IOException {
    assertThat(Files.readString(Path.of("../kernels/src/main/java/module-info.java")))
        .containsOnlyOnce("io.drumfactor.engine;")
        .containsPattern("exports io.drumfactor.core to\\s+io.drumfactor.engine;");
  }

  @Test
  void noTwoClassesShareAName() throws IOException {
    List<String> names = new ArrayList<>();
    for (String module : List.of("kernels", "native-config", "engine", "cli")) {
      try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main/java"))) {
        files
            .map(file -> file.getFileName().toString())
            .filter(name -> name.matches("\\w+\\.java"))
            .forEach(names::add);
      }
    }
    assertThat(names).contains("Decomposer.java").doesNotHaveDuplicates();
  }
}
