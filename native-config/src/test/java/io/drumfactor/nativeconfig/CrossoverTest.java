package io.drumfactor.nativeconfig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.drumfactor.nativeconfig.CrossoverTable.Row;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CrossoverTest {
  private static final String CPU = "x86_64-amd-512";
  private static final String HEADER = "cpu\tbins\tframes\tcomponents\tsimd_ms\tblas_ms";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "64, 8, true",
    "512, 32, true",
    "8, 2, true",
    "513, 8, false",
    "7, 8, false",
    "64, 33, false",
    "64, 1, false"
  })
  void aRowSpeaksOnlyForShapesNearIt(int bins, int components, boolean expected) {
    assertThat(table(row(64, 1000, 8, 2)).blasIsAsFast(CPU, bins, 5, components))
        .isEqualTo(expected);
  }

  @Test
  void blasMustWinOrTieOnThisKindOfCpu() {
    assertThat(table(row(25, 100, 4, 0.96)).blasIsAsFast(CPU, 25, 100, 4)).isFalse();
    assertThat(table(row(25, 100, 4, 0.98)).blasIsAsFast(CPU, 25, 100, 4)).isTrue();
    assertThat(table(row(25, 100, 4, 9)).blasIsAsFast("x86_64-amd-256", 25, 100, 4)).isFalse();
  }

  @Test
  void theNearestRowDecidesAndFramesOnlyBreakTies() {
    CrossoverTable table = table(row(25, 100, 4, 2), row(100, 9000, 4, 0.5));
    assertThat(table.blasIsAsFast(CPU, 49, 9000, 4)).isTrue();
    assertThat(table.blasIsAsFast(CPU, 51, 100, 4)).isFalse();
    assertThat(table.blasIsAsFast(CPU, 50, 200, 4)).isTrue();
    assertThat(table.blasIsAsFast(CPU, 50, 5000, 4)).isFalse();
  }

  @Test
  void theBuiltInTableIsWellFormedAndSilentOnOtherCpus() {
    assertThat(CrossoverReader.class.getResource("crossover.tsv")).isNotNull();
    assertThat(CrossoverReader.builtIn().blasIsAsFast("none-unknown-128", 25, 3000, 4)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsWhatEditorsSave(String charset) throws IOException {
    String text = HEADER + "\r\n\r\n# note\r\n" + CPU + "\t25\t100\t4\t2.5\t1 # note\r\n \t\r\n";
    for (String mark : List.of("", "\uFEFF")) {
      Path file = Files.writeString(folder.resolve("t.tsv"), mark + text, Charset.forName(charset));
      assertThat(CrossoverReader.read(file.toString()).rows())
          .containsExactly(row(25, 100, 4, 2.5));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "a-b-128 25 100 4 1, expected 6 columns",
    "zen5 25 100 4 1 2, cpu must be ARCH-VENDOR-BITS",
    "a-b-128 2.5 100 4 1 2, bins must be a whole number above 0",
    "a-b-128 25 many 4 1 2, frames must be a whole number above 0",
    "a-b-128 25 100 0 1 2, components must be a whole number above 0",
    "a-b-128 25 100 4 NaN 2, simd_ms must be a number above 0",
    "a-b-128 25 100 4 1 -2, blas_ms must be a number above 0"
  })
  void aBadRowNamesFileLineAndCause(String row, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve("t.tsv"), HEADER + "\n\n" + row);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CrossoverReader.read(file.toString()))
        .withMessageStartingWith(file + ", line 3: " + cause);
  }

  @Test
  void anUnreadableTableSaysWhy() {
    String missing = folder.resolve("missing.tsv").toString();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CrossoverReader.read(missing))
        .withMessageContainingAll(missing, "no such file");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CrossoverReader.read(folder.toString()))
        .withMessageContaining("it is a folder");
  }

  @Test
  void namesKindsOfCpu() {
    assertThat(CpuKind.of(256)).matches("\\w+-[a-z]+-256");
    assertThat(CpuKind.vendorIn("processor\t: 0\nvendor_id\t: GenuineIntel\n")).isEqualTo("intel");
    assertThat(CpuKind.vendorIn("AMD64 Family 25 Model 33, AuthenticAMD")).isEqualTo("amd");
    assertThat(CpuKind.vendorIn("Features\t: fp\nCPU implementer\t: 0x41\n")).isEqualTo("arm");
    assertThat(CpuKind.vendorIn("")).isEqualTo("unknown");
  }

  private static Row row(int bins, int frames, int components, double simdMs) {
    return new Row(CPU, bins, frames, components, simdMs, 1);
  }

  private static CrossoverTable table(Row... rows) {
    return new CrossoverTable(List.of(rows));
  }
}
