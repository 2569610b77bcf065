package io.drumfactor.bench;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The layers of docs/architecture.md. This module sees all the others. */
class ArchitectureTest {
  private static final String ROOT = "io.drumfactor.";
  private static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.drumfactor");

  /** The API's plain types, which the packages below it read and make. */
  private static final Set<String> PLAIN =
      Set.of(
          "Backend",
          "Convolution",
          "Shape",
          "Workers",
          "Ending",
          "Penalty",
          "AudioWriter",
          "BadInputException",
          "Beat",
          "Hit",
          "HitCounts",
          "Matrix",
          "Metre",
          "Placement",
          "Progress",
          "Recording",
          "StemSink",
          "Table");

  @Test
  void noPackagesFormACircle() {
    assertThat(ALL.containPackage(ROOT + "kernels.simd")).isTrue();
    slices()
        .matching("io.drumfactor.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            DescribedPredicate.alwaysTrue(),
            DescribedPredicate.describe("plain", ArchitectureTest::isPlain))
        .check(ALL);
  }

  private static boolean isPlain(JavaClass type) {
    JavaClass element = type.getBaseComponentType();
    return PLAIN.contains(element.getEnclosingClass().orElse(element).getSimpleName());
  }

  @ParameterizedTest
  @CsvSource({
    "kernels.., nmf..",
    "engine.io.table, engine.io.score",
    "engine.io.., engine.rhythm..",
    "engine.io.., engine.transcribe..",
    "engine.transcribe.., engine.separate..",
    "engine.transcribe.., engine.rhythm..",
    "cli.., engine.*..",
    "cli.., nmf.*..",
    "cli.., kernels.*.."
  })
  void aLayerKnowsNothingOfAnother(String layer, String other) {
    noClasses()
        .that()
        .resideInAPackage(ROOT + layer)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(ROOT + other)
        .check(ALL);
  }

  @Test
  void allVectorCodeIsInOnePackage() {
    noClasses()
        .that()
        .resideOutsideOfPackages(ROOT + "kernels.simd", ROOT + "bench..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator.vector")
        .check(ALL);
  }

  @Test
  void onlyTheApiIsExportedToAll() {
    assertThat(
            ModuleFinder.of(
                    Path.of("../kernels/target/classes"), Path.of("../engine/target/classes"))
                .findAll())
        .flatMap(module -> module.descriptor().exports())
        .filteredOn(exports -> !exports.isQualified())
        .map(ModuleDescriptor.Exports::source)
        .containsExactlyInAnyOrder(ROOT + "kernels", ROOT + "nmf", ROOT + "engine");
  }

  @Test
  void noTwoClassesOfTheProductShareAName() {
    assertThat(
            ALL.stream()
                .filter(
                    type -> type.isTopLevelClass() && !type.getName().startsWith(ROOT + "bench"))
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.endsWith("-info")))
        .contains("Decomposer")
        .doesNotHaveDuplicates();
  }

  @Test
  void theLibrariesNameNoFlag() throws IOException {
    for (String module : List.of("kernels", "engine")) {
      try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main/java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          // The one flag that they may name is Java's own.
          assertThat(Files.readString(file))
              .as("%s", file)
              .doesNotContainPattern("\"[^\"\\n]*--(?!add-modules)[a-z]");
        }
      }
    }
  }
}
