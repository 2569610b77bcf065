package io.drumfactor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WindowsArgumentsTest {
  private static final String[] SPOILT = {"transcribe", "??.wav"};

  @Test
  void javasOwnArgumentsStandWhereNothingCanBeLost() {
    assertThat(WindowsArguments.restored(SPOILT, null)).isSameAs(SPOILT);
    assertThat(WindowsArguments.restored(SPOILT, "transcribe ??.wav")).isSameAs(SPOILT);
  }

  @Test
  void theLineIsSplitAsTheCRuntimeDoes() {
    String line = "transcribe  \"C:\\my 曲\\a.wav\"\t-o=\"D:\\x y\\\\\" \\\\host\\b \"\" a\\\"b ";

    assertThat(WindowsArguments.restored(SPOILT, line))
        .containsExactly(
            "transcribe", "C:\\my 曲\\a.wav", "-o=D:\\x y\\", "\\\\host\\b", "", "a\"b");
  }

  @Test
  void wildcardsStandForFiles(@TempDir Path folder) throws IOException {
    Path second = Files.createFile(folder.resolve("b(1).WAV"));
    Path first = Files.createFile(folder.resolve("a.wav"));
    Files.createFile(folder.resolve("a.txt"));

    assertThat(WindowsArguments.restored(SPOILT, "曲 \"" + folder + "/*.wav\" none/?.wav"))
        .containsExactly("曲", first.toString(), second.toString(), "none/?.wav");
  }
}
