package io.drumfactor.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.drumfactor.kernels.Kernels;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The engine with no more than the kernels beside it. */
class OptionalLibrariesTest {
  @TempDir Path folder;

  @Test
  void itReadsWavAndCsvAndNamesWhatOtherFilesNeed() throws Exception {
    Path wav = folder.resolve("a.wav");
    try (AudioWriter writer = AudioWriter.pcm16(wav, 8000, 1)) {
      writer.write(new float[1][80], 0, 80);
    }
    URL[] jars = {placeOf(Recording.class), placeOf(Kernels.class)};
    try (URLClassLoader alone = new URLClassLoader(jars, ClassLoader.getPlatformClassLoader())) {
      try (AutoCloseable recording = (AutoCloseable) open(alone, "Recording", wav)) {
        assertThat(recording.getClass().getClassLoader()).isSameAs(alone);
      }
      assertThat(open(alone, "Table", Files.writeString(folder.resolve("a.csv"), "1,2\n3,4\n")))
          .isNotNull();
      Map.of("a.mp3", "org.bytedeco:ffmpeg", "a.mat", "mfl-core", "a.h5", "io.jhdf:jhdf")
          .forEach(
              (name, library) ->
                  assertThatThrownBy(
                          () ->
                              open(
                                  alone,
                                  name.endsWith("mp3") ? "Recording" : "Table",
                                  Files.write(folder.resolve(name), new byte[200])))
                      .cause()
                      .hasMessageContainingAll(name, library));
    }
  }

  private static URL placeOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }

  private static Object open(ClassLoader loader, String type, Path file)
      throws ReflectiveOperationException {
    return loader
        .loadClass("io.drumfactor.engine." + type)
        .getMethod("open", Path.class)
        .invoke(null, file);
  }
}
