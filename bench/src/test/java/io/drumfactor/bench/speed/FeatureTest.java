package io.drumfactor.bench.speed;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.cli.Main;
import io.drumfactor.engine.Table;
import io.drumfactor.engine.io.npy.NpzReader;
import io.drumfactor.nmf.Nmf;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FeatureTest {
  @TempDir Path folder;

  @Test
  void theJarAndTheCommandLineAreTimedOnTheSameFit() throws IOException {
    for (Feature feature : Feature.ALL) {
      Table table = feature.matrix(40);
      List<String> line =
          new ArrayList<>(
              List.of(
                  "decompose",
                  MatrixFiles.save(table, folder.resolve("x")).toString(),
                  "--force",
                  "--no-report",
                  "-o",
                  folder.toString()));
      line.addAll(feature.flags());
      StringWriter said = new StringWriter();

      assertThat(
              Main.run(new PrintWriter(said), new PrintWriter(said), line.toArray(String[]::new)))
          .as("%s", said)
          .isZero();
      try (NpzReader saved = NpzReader.open(folder.resolve("x/factors.npz"))) {
        assertThat(saved.doubles("loss"))
            .as(feature.name())
            .isEqualTo(PlainRace.fit(Nmf.builder().set(feature.settings()).build(), table).loss());
      }
      Files.deleteIfExists(folder.resolve("x.npz"));
    }
  }
}
