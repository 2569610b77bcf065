package io.drumfactor.bench.speed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.kernels.Backend;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class ResultsTest {
  private static final Machine MACHINE =
      new Machine("Chip(R) <9> & Co", "x86_64-amd-512", "avx512", "2", "25", "Linux", "2025-01-01");

  @TempDir Path folder;

  private static Timing nmfd(Workload shape, int threads, double millis) {
    return new Timing(Trial.iteration("nmfd", shape, "auto", threads).key(), millis, 120, 0.5, 0);
  }

  private Path save(String name, Timing... timings) throws IOException {
    Path file = folder.resolve(name);
    new Results(MACHINE, List.of(timings)).write(file);
    return file;
  }

  @Test
  void readsWhatItWrote() throws IOException {
    Timing timing = nmfd(Workload.MEL, 2, 1.5e-5);
    assertThat(Results.read(save("a.tsv", timing)))
        .isEqualTo(new Results(MACHINE, List.of(timing)));
    assertThat(MACHINE.stem()).isEqualTo("chip-9-co-avx512");
  }

  @Test
  void replacesOnlyItsOwnRows() {
    Results merged =
        new Results(MACHINE, List.of(nmfd(Workload.MEL, 2, 3)))
            .over(List.of(nmfd(Workload.MEL, 2, 1), nmfd(Workload.LONG, 2, 2)));
    assertThat(merged.timings()).extracting(Timing::millis).containsExactly(3.0, 2.0);
  }

  @ParameterizedTest
  @CsvSource({
    "# kind,kind,line 2: expected `# kind`",
    "gflops,x,line 8: expected the header",
    "iterations,laps,line 9: there is no part `laps`",
    "7.00000,NaN,line 9: `NaN` is not a positive"
  })
  void namesTheFileLineAndCause(String good, String bad, String message) throws IOException {
    Path file = save("a.tsv", nmfd(Workload.MEL, 2, 7));
    Files.writeString(file, Files.readString(file).replace(good, bad));
    assertThatThrownBy(() -> Results.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("a.tsv", message);
  }

  @Test
  void comparesMachinesWithDifferentCores() throws Exception {
    save("a.tsv", nmfd(Workload.MEL, 2, 1), nmfd(Workload.LONG, 2, 9));
    save("b.tsv", nmfd(Workload.MEL, 8, 2));
    Files.writeString(folder.resolve("a" + Crossover.EXTENSION), "not results");
    Path chart = folder.resolve("chart.svg");
    StringWriter out = new StringWriter();
    assertThat(
            new CommandLine(new CompareCommand())
                .setOut(new PrintWriter(out))
                .execute(folder.toString(), "-o", chart.toString()))
        .isZero();
    assertThat(out.toString()).containsPattern("mel auto best all threads +1.0000 ms.* 2.0000 ms");
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(chart.toFile())
                .getDocumentElement()
                .getTextContent())
        .contains(MACHINE.cpu(), "[2] not measured");
    assertThat(Files.readString(chart)).contains("width=\"360\"", "width=\"180\"");
  }

  @Test
  void crossoverTablePairsTheBackends() {
    List<Timing> timings =
        Crossover.grid().stream()
            .flatMap(
                shape ->
                    Stream.of(
                        Trial.crossover(shape, Backend.BLAS).timing(2, 0),
                        Trial.crossover(shape, Backend.SIMD).timing(1, 0)))
            .toList();
    assertThat(Crossover.table(new Results(MACHINE, timings)).lines())
        .hasSize(17)
        .contains("x86_64-amd-512\t1025\t500\t64\t1.000\t2.000");
  }

  @Test
  void aMissingPythonIsOneLine() {
    StringWriter err = new StringWriter();
    CommandLine peers =
        io.drumfactor.cli.Main.configure(new CommandLine(new PeersCommand()))
            .setOut(new PrintWriter(new StringWriter()))
            .setErr(new PrintWriter(err, true));
    assertThat(peers.execute("--python", folder.resolve("no-python").toString())).isEqualTo(1);
    assertThat(err.toString()).hasLineCount(1).contains("cannot run", "no-python");
  }

  @Test
  void aByteOrderMarkAndAHeaderInCapitalsChangeNothing(@TempDir Path copies) throws IOException {
    Path saved = Path.of("results", "amd-epyc-avx2.tsv");
    String text =
        Files.readString(saved).replace("part\tname", "PART\tName").replace("# cpu", "# CPU");
    Path edited = Files.writeString(copies.resolve("edited.tsv"), "\uFEFF" + text);
    assertThat(Results.read(edited)).isEqualTo(Results.read(saved));
  }
}
