package io.drumfactor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
import io.drumfactor.kernels.array.Rows;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an embedder with FFmpeg can do through the public API alone, and the stems of decompose. */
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
      new Decomposer(
              DecomposeOptions.builder().estimateComponents().fit(nmf -> nmf.iterations(8)).build())
          .decompose(drums, progress);
      assertRisesToOne();
    }
  }

  @Test
  void aDecompositionsStemsAddUpAndHoldTheirOwnHits() throws IOException {
    Path loop = Fixtures.loop(folder.resolve("loop.wav"), 3), result = folder.resolve("out/loop");
    Run.of("decompose", loop, "-k", 3, "--stems", "-o", folder.resolve("out")).succeeded();

    assertThat(Fixtures.names(result.resolve("samples")))
        .containsExactly("c1.wav", "c2.wav", "c3.wav");
    float[] rest = samples(loop);
    double whole = Rows.dot(rest, 0, rest, 0, rest.length);
    for (String name : List.of("c1", "c2", "c3")) {
      Rows.subtract(rest, samples(result.resolve("stems/" + name + ".wav")));
    }
    assertThat(Rows.dot(rest, 0, rest, 0, rest.length)).isLessThan(0.02 * whole);
    assertThat(rest).containsExactly(samples(result.resolve("stems/residual.wav")), within(1e-5f));
    // The first component starts as a kick, which is low, and the second as a hi-hat.
    assertThat(brightness(result.resolve("stems/c2.wav")))
        .isGreaterThan(30 * brightness(result.resolve("stems/c1.wav")));
  }

  @Test
  void silenceGetsASilentStemForEachComponent() throws IOException {
    Path silence = Fixtures.wav(folder.resolve("silence.wav"), 8000, new float[8000]);
    Run.of(
            "decompose",
            silence,
            "-k",
            2,
            "--stems",
            "--format",
            "flac",
            "-o",
            folder.resolve("out"))
        .succeeded();

    assertThat(samples(folder.resolve("out/silence/stems/c2.flac"))).hasSize(8000).containsOnly(0);
  }

  private static double brightness(Path file) {
    float[] x = samples(file);
    return 1 - Rows.dot(x, 0, x, 1, x.length - 1) / Rows.dot(x, 0, x, 0, x.length);
  }

  private static float[] samples(Path file) {
    try (Recording recording = Recording.open(file)) {
      float[][] samples = new float[1][(int) recording.frames()];
      recording.read(0, samples[0].length, samples);
      return samples[0];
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
