package io.drumfactor.engine.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Matrix;
import io.drumfactor.engine.Table;
import io.drumfactor.engine.io.npy.NpzWriter;
import io.drumfactor.engine.testing.Shared;
import io.drumfactor.nmf.SparseMatrix;
import io.drumfactor.testing.Matrices;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Sinks;

class FormatsTest {
  private static final float[] VALUES = {0, 3, 0, 4, 0, 5.5f};
  private static final String BANNER = "%%MatrixMarket matrix ";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          coordinate real general/% note//2 3 3/2 3 5.5e0/1 2 3/2 1 4 | 0 3 0 4 0 5.5
          array real general/2 3/0/4/3/0/0/5.5                        | 0 3 0 4 0 5.5
          coordinate pattern symmetric/2 2 2/2 1/2 2                  | 0 1 1 1
          array integer symmetric/2 2/1/2/3                           | 1 2 2 3
          """)
  void matrixMarketIsReadZippedOrNot(String text, String values) throws IOException {
    Path file = Files.writeString(folder.resolve("x"), BANNER + text.replace("/", "\r\n"));
    for (Path either : List.of(file, zipped(file))) {
      Table table = Table.open(either);
      assertThat(Matrices.widen(table.dense().values()))
          .containsExactly(
              Arrays.stream(values.split(" ")).mapToDouble(Double::parseDouble).toArray());
      assertThat(table.sparse().isPresent()).isEqualTo(text.startsWith("coordinate"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          coordinate real general/2 3 2/1 1 1         | cut short
          coordinate real general/2 3 1/1 1 1/2 2 2   | line 4: is beyond
          coordinate real general/2 3 1/0 1 1         | line 3: a row must be a whole number from 1 to 2
          coordinate real general/2 3 1/1 1 1,5       | is not a number
          coordinate complex general/2 3 1/1 1 1 1    | complex
          coordinate real symmetric/2 2 2/1 2 1/2 1 1 | one side
          array real general/2000000000 2000000000    | more than one factorisation can hold
          """)
  void faultsInMatrixMarketAreNamed(String text, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve("x.mtx"), BANNER + text.replace('/', '\n'));

    assertThatThrownBy(() -> Table.open(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("x.mtx: ", cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csr", "csc", "coo", "bsr", "dia"})
  void sciPysSparseFormsAreRead(String form) throws IOException {
    Path file = folder.resolve("x.npz");
    try (NpzWriter writer = new NpzWriter(file)) {
      writer.put("format", List.of(form));
      writer.put("shape", new double[] {2, 3});
      switch (form) {
        case "csr" ->
            put(
                writer,
                "indptr",
                new double[] {0, 1, 3},
                "indices",
                new double[] {1, 0, 2},
                3,
                4,
                5.5f);
        case "csc" ->
            put(
                writer,
                "indptr",
                new double[] {0, 1, 2, 3},
                "indices",
                new double[] {1, 0, 1},
                4,
                3,
                5.5f);
        case "coo" ->
            put(writer, "row", new double[] {1, 0, 1}, "col", new double[] {2, 1, 0}, 5.5f, 3, 4);
        case "bsr" -> {
          writer.put("indptr", new double[] {0, 3});
          writer.put("indices", new double[] {2, 0, 1});
          writer.put("data", new float[] {0, 5.5f, 0, 4, 3, 0}, 3, 2, 1);
        }
        default -> {
          writer.put("offsets", new double[] {1, -1});
          writer.put("data", new float[] {9, 3, 5.5f, 4, 9, 9}, 2, 3);
        }
      }
    }

    assertThat(Table.open(file).sparse().orElseThrow().toDense()).isEqualTo(VALUES);
  }

  @Test
  void oneOfSeveralMatricesIsNamed() throws IOException {
    Path file = folder.resolve("x.npz");
    try (NpzWriter writer = new NpzWriter(file)) {
      writer.put("a", VALUES, 2, 3);
      writer.put("b", VALUES, 3, 2);
      writer.put("labels", VALUES, 6, 1);
    }

    assertThat(Table.open(file, "b", Table.Names.AUTO).rows()).isEqualTo(3);
    assertThatThrownBy(() -> Table.open(file))
        .hasMessageEndingWith("`variable`: a (2 x 3), b (3 x 2)");
    assertThatThrownBy(() -> Table.open(file, "c", Table.Names.AUTO))
        .hasMessageContainingAll("named c", "labels (6 x 1)");
  }

  @Test
  void matlabsMatricesAreReadDenseSparseAndInStructs() throws IOException {
    var dense = Mat5.newMatrix(2, 3);
    IntStream.range(0, 6).forEach(i -> dense.setDouble(i / 3, i % 3, VALUES[i]));
    Path file = folder.resolve("x.mat");
    try (var sink = Sinks.newStreamingFile(file.toFile())) {
      Mat5.newMatFile()
          .addArray("note", Mat5.newString("hello"))
          .addArray("s", Mat5.newStruct().set("x", dense))
          .writeTo(sink);
    }

    assertThat(Matrix.open(file).values()).isEqualTo(VALUES);
    assertThat(Table.open(zipped(file), "s.x", Table.Names.AUTO).dense().values())
        .isEqualTo(VALUES);
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 20));
    assertThatThrownBy(() -> Table.open(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("damaged");
  }

  @Test
  void aPublishedSparseMatFileIsRead() {
    SparseMatrix news = Table.open(Shared.find("data/matrices/news.mat")).sparse().orElseThrow();

    assertThat(List.of(news.rows(), news.columns(), news.nonZeros()))
        .containsExactly(8293, 18_933, 389_455);
  }

  @Test
  void hdf5IsReadInMatlabsOrderOrInItsOwn() {
    Path file = folder.resolve("x.h5");
    try (WritableHdfFile out = HdfFile.write(file)) {
      out.putGroup("g").putDataset("plain", new float[][] {{0, 3, 0}, {4, 0, 5.5f}});
      out.putDataset("turned", new double[][] {{0, 4}, {3, 0}, {0, 5.5}})
          .putAttribute("MATLAB_class", "double");
      WritableGroup sparse = out.putGroup("sparse");
      sparse.putAttribute("MATLAB_sparse", 2L);
      sparse.putDataset("jc", new long[] {0, 1, 2, 3});
      sparse.putDataset("ir", new long[] {1, 0, 1});
      sparse.putDataset("data", new double[] {4, 3, 5.5});
    }

    for (String name : List.of("g/plain", "turned", "sparse")) {
      assertThat(Table.open(file, name, Table.Names.AUTO).dense().values())
          .as(name)
          .isEqualTo(VALUES);
    }
  }

  private static void put(
      NpzWriter writer, String one, double[] ones, String other, double[] others, float... data)
      throws IOException {
    writer.put(one, ones);
    writer.put(other, others);
    writer.put("data", data);
  }

  private Path zipped(Path file) throws IOException {
    Path zipped = folder.resolve(file.getFileName() + ".gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(zipped))) {
      Files.copy(file, out);
    }
    return zipped;
  }
}
