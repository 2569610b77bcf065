package io.drumfactor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import io.drumfactor.engine.Table;
import io.drumfactor.engine.io.npy.NpzReader;
import io.drumfactor.kernels.Kernels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plain NMF of researchers' files, from the command line. */
class TablesTest {
  private static final String CSV =
      "\"\";\"a\";\"b\";\"c\"\n\"x, y\";1;2;0\n\"z\";2;4;0\n\"=w\";0;0;1,5\n";
  private static final String MARKET =
      "%%MatrixMarket matrix coordinate real general\n3 3 5\n1 1 1\n1 2 2\n2 1 2\n2 2 4\n3 3 1.5\n";

  @TempDir Path folder;

  @Test
  void namesComeOutAgainWithFactorsThatMultiplyToTheTable() throws IOException {
    Run run = decompose(write("x.csv", CSV), "--method", "nmf", "-k", 2).succeeded();

    assertThat(run.err()).isEmpty();
    assertThat(run.out()).contains("relative error 0.0000", "converged in", "c1 91.7%, c2 8.3%");
    Table w = Table.open(folder.resolve("out/x/W.csv")),
        h = Table.open(folder.resolve("out/x/H.csv"));
    assertThat(w.rowNames()).containsExactly("x, y", "z", "'=w");
    assertThat(h.columnNames()).containsExactly("a", "b", "c");
    float[] product = new float[9];
    Kernels.auto().multiply(3, 3, 2, w.dense().values(), h.dense().values(), product);
    assertThat(product).containsExactly(new float[] {1, 2, 0, 2, 4, 0, 0, 0, 1.5f}, within(1e-4f));
    try (NpzReader factors = NpzReader.open(folder.resolve("out/x/factors.npz"))) {
      assertThat(factors.strings("row_names")).containsExactly("x, y", "z", "=w");
      assertThat(factors.shape("X")).containsExactly(3, 3);
    }
    JsonObject options = Fixtures.runFile(folder.resolve("out/x")).getAsJsonObject("options");
    assertThat(options.get("beta").getAsDouble()).isEqualTo(2);
    assertThat(options.get("iterations").getAsInt()).isEqualTo(2000);
  }

  @Test
  void aDenseCopyIsAnnouncedAndNeverSaved() throws IOException {
    Path x = write("x.mtx", MARKET);

    assertThat(decompose(x, "--method", "nmf", "-k", 2).succeeded().err()).isEmpty();
    assertThat(decompose(x, "--method", "nmf", "-k", 2, "--beta", 0.5).succeeded().err())
        .contains("--beta 0.5 needs a dense copy", "1 MB");
    decompose(write("y.csv", CSV), "--method", "nmf", "--no-data").succeeded();
    for (String name : List.of("x", "y")) {
      try (NpzReader factors = NpzReader.open(folder.resolve("out/" + name + "/factors.npz"))) {
        assertThat(factors.names()).contains("W").doesNotContain("X");
      }
    }
  }

  @Test
  void plainNmfTakesNoLags() throws IOException {
    decompose(write("x.csv", CSV), "--method", "nmf", "--template-frames", 5)
        .refused(2, "one column", "nmfd");
  }

  @Test
  void missingCellsNeedTheirOptionAndAnEmptyRowIsNamed() throws IOException {
    Path x = write("x.csv", CSV.replace("2;4;0", "NA;NA;NA"));

    decompose(x, "--method", "nmf").refused(1, "x.csv", "--nan-is-missing");
    assertThat(decompose(x, "--method", "nmf", "-k", 1, "--nan-is-missing").succeeded().err())
        .contains("row z is missing");
    assertThat(
            decompose(
                    x,
                    "--method",
                    "nmf",
                    "-k",
                    1,
                    "--weights",
                    write("w.csv", "1,2,1\n0,0,0\n1,1,9\n"))
                .succeeded()
                .err())
        .contains("row z is missing");
  }

  @Test
  void knownTemplatesTakeMoreBesideThemAndRememberTheirFit() throws IOException {
    decompose(write("x.csv", CSV), "--method", "nmf", "-k", 1).succeeded();
    Path earlier = folder.resolve("out/x/factors.npz"),
        longer = write("y.csv", "3,1,0,0\n6,2,0,0\n0,1,2,5\n");

    assertThat(
            decompose(longer, "--method", "nmf", "--templates", earlier, "-k", 2).succeeded().err())
        .isEmpty();
    try (NpzReader before = NpzReader.open(earlier);
        NpzReader after = NpzReader.open(folder.resolve("out/y/factors.npz"))) {
      assertThat(after.floats("W").values()).startsWith(before.floats("W").values()).hasSize(6);
      assertThat(after.doubles("loss")[after.shape("loss")[0] - 1]).isLessThan(1e-3);
    }
    String warning = "fitted with --method nmf --beta 2, but this fit has --method nmfd --beta 1";
    assertThat(decompose(longer, "--method", "nmfd", "--templates", earlier).succeeded().err())
        .containsOnlyOnce(warning);
  }

  @Test
  void rowsInAnotherOrderGetAWarning() throws IOException {
    Path x = write("x.csv", ",a,b\nup,1,2\ndown,3,4\n"),
        turned = write("y.csv", ",a,b\ndown,3,4\nup,1,2\n");
    decompose(x, "--method", "nmf", "-k", 1).succeeded();

    for (List<Object> option :
        List.<List<Object>>of(
            List.of("--templates", folder.resolve("out/x/factors.npz")), List.of("--weights", x))) {
      assertThat(
              decompose(turned, "--method", "nmf", "-k", 1, option.getFirst(), option.getLast())
                  .succeeded()
                  .err())
          .contains("has the row down where", "has up");
    }
  }

  @Test
  void aFoldersTablesAreInputsOnlyWhereItHasNoRecordings() throws IOException {
    Path inputs = Files.createDirectory(folder.resolve("in"));
    write("in/x.csv", CSV);
    decompose(inputs, "--method", "nmf").succeeded();
    assertThat(Fixtures.names(folder.resolve("out"))).containsExactly("x");

    Fixtures.loop(inputs.resolve("loop.wav"), 1);
    assertThat(decompose(inputs, "--method", "nmf").succeeded().out())
        .contains("loop.wav")
        .doesNotContain("x.csv");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Run decompose(Path input, Object... options) {
    return Run.of(
        Stream.concat(
                Stream.of("decompose", input, "--force", "-o", folder.resolve("out")),
                Stream.of(options))
            .toArray());
  }
}
