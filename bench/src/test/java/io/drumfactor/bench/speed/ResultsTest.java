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
import java.util.OptionalDouble;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class ResultsTest {
  private static final Machine MACHINE =
      new Machine(
          "Chip(R) <9> & Co",
          "x86_64-amd-512",
          "avx512",
          "2",
          "25",
          "Linux",
          "2025-01-01",
          new Setup("family 25 model 1", "L1 32K", "-Xmx1g", "abc1234"));
  private static final OptionalDouble QUIET = OptionalDouble.of(0.05);

  @TempDir Path folder;

  private static Timing nmfd(Workload shape, int threads, double millis) {
    return new Timing(
        Trial.iteration("nmfd", shape, "auto", threads).key(), millis, 120, 0.5, 0, 0.04);
  }

  private Path save(String name, Timing... timings) throws IOException {
    Path file = folder.resolve(name);
    new Results(MACHINE, List.of(timings), QUIET).write(file);
    return file;
  }

  @Test
  void readsWhatItWrote() throws IOException {
    Timing timing = nmfd(Workload.MEL, 2, 1.5e-5);
    assertThat(Results.read(save("a.tsv", timing)))
        .isEqualTo(new Results(MACHINE, List.of(timing), QUIET));
    assertThat(MACHINE.stem()).isEqualTo("chip-9-co-family-25-model-1-avx512-2cores");
  }

  @Test
  void replacesOnlyItsOwnRows() {
    Results merged =
        new Results(MACHINE, List.of(nmfd(Workload.MEL, 2, 3)), QUIET)
            .over(
                new Results(
                    Machine.of(MACHINE.values(), MACHINE.setup().withCommit("0dd")),
                    List.of(nmfd(Workload.MEL, 2, 1), nmfd(Workload.LONG, 2, 2)),
                    OptionalDouble.of(1)));
    assertThat(merged.commit()).isEqualTo("0dd abc1234");
    assertThat(merged.noise()).contains("other programs kept 1.0 cores busy");
    assertThat(merged.timings()).extracting(Timing::millis).containsExactly(3.0, 2.0);
  }

  @ParameterizedTest
  @CsvSource({
    "# kind,kind,line 2: expected `# kind`",
    "0.05,much,line 12: `much` is not a load",
    "gflops,x,line 13: expected the header",
    "iterations,laps,line 14: there is no part `laps`",
    "7.00000,NaN,line 14: `NaN` is not a positive"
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
    assertThat(Crossover.table(new Results(MACHINE, timings, QUIET)).lines())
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

  @Test
  void ratiosAreMarkedWithinTheNoiseAndOtherCommitsAreWarnedOf() {
    Results first =
        new Results(MACHINE, List.of(nmfd(Workload.MEL, 2, 1), nmfd(Workload.LONG, 2, 9)), QUIET);
    List<Timing> later = List.of(nmfd(Workload.MEL, 2, 1.03), nmfd(Workload.LONG, 2, 3));
    assertThat(
            String.join(
                "\n", new SideBySide(List.of(first, new Results(MACHINE, later, QUIET))).table()))
        .contains(" ~0.97x", " 3.00x")
        .doesNotContain("Warning", "noisy");
    Machine other = Machine.of(MACHINE.values(), Setup.UNKNOWN);
    assertThat(new SideBySide(List.of(first, new Results(other, later, QUIET))).table())
        .anyMatch(line -> line.startsWith("Warning"));
  }

  @Test
  void aRunWhoseTimesSpreadIsFlaggedInItsFile() throws IOException {
    assertThat(save("a.tsv", nmfd(Workload.MEL, 2, 1).withSpread(0.9, 1.2)))
        .content()
        .contains("# noisy\t1 of 1 times");
  }

  @Test
  void theModelsNumbersTellCloudCpusApart() {
    assertThat(Setup.modelIn("cpu family\t: 25\nmodel\t\t: 17\nmodel name\t: AMD EPYC\n"))
        .isEqualTo("family 25 model 17");
    assertThat(Setup.modelIn("CPU implementer\t: 0x41\nCPU part\t: 0xd0c"))
        .isEqualTo("implementer 0x41 part 0xd0c");
    assertThat(Setup.modelIn("")).isEqualTo(Key.NONE);
  }

  @Test
  void theLoadLeavesOutOurOwnTimeAndCountsTheHosts() {
    String process = "7 (a) b) S 1 1 1 0 0 0 0 0 0 0 ";
    Load start = Load.of("cpu  0 0 0 0 0 0 0 0 0 0", process + "0 0 0 0", 0);
    Load end = Load.of("cpu  130 0 20 900 5 0 0 50 0 0", process + "10 5 80 5", 2_000_000_000L);
    assertThat(end.coresSince(start)).hasValue(0.5);
    assertThat(Load.of("", "", 1).coresSince(start)).isEmpty();
  }
}
