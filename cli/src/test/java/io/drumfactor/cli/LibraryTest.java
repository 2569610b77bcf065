package io.drumfactor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.engine.DecomposeOptions;
import io.drumfactor.engine.Decomposer;
import io.drumfactor.engine.Encoding;
import io.drumfactor.engine.Progress;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.SeparateOptions;
import io.drumfactor.engine.Separator;
import io.drumfactor.engine.StemChoice;
import io.drumfactor.engine.StemFiles;
import io.drumfactor.engine.TranscribeOptions;
import io.drumfactor.engine.Transcriber;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an embedder with FFmpeg can do through the public API alone. */
class LibraryTest {
  @TempDir Path folder;

  private final List<Double> shares = new ArrayList<>();
  private final Progress progress = Progress.ofWhole(shares::add);

  @Test
  void groupedStemsAreWrittenAsFlacAndOpenAgain() throws IOException {
    try (Recording loop = Recording.open(Fixtures.loop(folder.resolve("loop.wav"), 2));
        StemFiles files =
            new StemFiles(
                folder,
                loop,
                StemChoice.of(List.of("drums"), false),
                Encoding.of(Encoding.Format.FLAC))) {
      new Separator(SeparateOptions.defaults()).separate(loop, files, progress);
    }
    assertRisesToOne();

    assertThat(Fixtures.names(folder.resolve("stems")))
        .containsExactly("drums.flac", "residual.flac");
    try (Recording drums = Recording.open(folder.resolve("stems/drums.flac"))) {
      assertThat(new Transcriber(TranscribeOptions.defaults()).transcribe(drums, progress).hits())
          .hasSizeGreaterThan(8);
      assertRisesToOne();
      new Decomposer(DecomposeOptions.builder().estimateComponents().iterations(8).build())
          .decompose(drums, progress);
      assertRisesToOne();
    }
  }

  private void assertRisesToOne() {
    assertThat(shares)
        .isSorted()
        .startsWith(0.0)
        .endsWith(1.0)
        .anyMatch(share -> share > 0.3 && share < 0.98);
    shares.clear();
  }
}
