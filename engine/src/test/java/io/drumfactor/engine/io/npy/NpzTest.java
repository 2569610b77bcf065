package io.drumfactor.engine.io.npy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.drumfactor.engine.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.TimeZone;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NpzTest {
  @TempDir Path folder;

  @Test
  void everyKindOfArrayComesBack() throws IOException {
    float[] templates = new float[3 * 101 * 173];
    for (int i = 0; i < templates.length; i++) {
      templates[i] = i / 7f;
    }
    double[] loss = new Random(1).doubles(10_000).toArray();
    List<String> labels = List.of("kick", "", "caj\u00f3n \ud83e\udd41");
    Path file = folder.resolve("factors.npz");
    try (NpzWriter writer = new NpzWriter(file)) {
      writer.put("W", templates, 3, 101, 173);
      writer.put("none", new float[0]);
      writer.put("loss", loss);
      writer.put("rate", 44_100);
      writer.put("labels", labels);
    }
    try (NpzReader reader = NpzReader.open(file)) {
      assertThat(reader.has("W")).isTrue();
      assertThat(reader.has("H")).isFalse();
      assertThat(reader.shape("W")).containsExactly(3, 101, 173);
      assertThat(reader.floats("W").values()).isEqualTo(templates);
      assertThat(reader.floats("none").shape()).containsExactly(0);
      assertThat(reader.doubles("loss")).isEqualTo(loss);
      assertThat(reader.shape("rate")).isEmpty();
      assertThat(reader.doubles("rate")).containsExactly(44_100);
      assertThat(reader.strings("labels")).isEqualTo(labels);
      assertThatThrownBy(() -> reader.floats("H")).hasMessageContaining("no array named 'H'");
      assertThatThrownBy(() -> reader.strings("W")).hasMessageContaining("'W' holds numbers");
    }
  }

  @Test
  void bytesDoNotDependOnTheTimeZone() throws IOException {
    TimeZone original = TimeZone.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("Asia/Tokyo"));
      byte[] inTokyo = smallArchive();
      TimeZone.setDefault(TimeZone.getTimeZone("America/Lima"));
      assertThat(smallArchive()).isEqualTo(inTokyo);
    } finally {
      TimeZone.setDefault(original);
    }
  }

  @Test
  void aWrongShapeIsNotWritten() throws IOException {
    try (NpzWriter writer = new NpzWriter(OutputStream.nullOutputStream())) {
      assertThatIllegalArgumentException().isThrownBy(() -> writer.put("W", new float[6], 2, 2));
      assertThatIllegalArgumentException().isThrownBy(() -> writer.put("W", new float[6], -2, -3));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 17 << 20})
  void readsCompressedArrays(int count) throws IOException {
    try (NpzReader reader = open(compressed("|u1", count, new byte[count]))) {
      assertThat(reader.floats("W").values().length).isEqualTo(count);
    }
  }

  @ParameterizedTest
  @CsvSource({"2000000000, claims more bytes", "50000000, cut short"})
  void refusesAnArchiveThatLiesAlongWithItsHeader(int count, String cause) throws IOException {
    byte[] noise = new byte[100_000];
    new Random(1).nextBytes(noise);
    byte[] archive = compressed("|u1", count, noise);
    int directory = new String(archive, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
    int claimed = NpyHeader.encode("|u1", new int[] {count}).length + count;
    ByteBuffer.wrap(archive).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, claimed);
    try (NpzReader reader = open(archive)) {
      assertThatThrownBy(() -> reader.floats("W"))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining(cause);
    }
  }

  @Test
  void refusesMoreThanMemoryHolds() throws IOException {
    try (NpzReader reader = open(compressed("<U0", 2_000_000_000, new byte[0]))) {
      assertThatThrownBy(() -> reader.strings("W"))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("memory");
    }
  }

  @Test
  void damageNeverChangesTheValuesUnnoticed() throws IOException {
    byte[] floats = {0, 0, -128, 63, 0, 0, 0, 64};
    for (byte[] intact : List.of(smallArchive(), compressed("<f4", 2, floats))) {
      for (int at = 0; at < intact.length; at++) {
        for (int flipped : new int[] {0x01, 0x80, 0xFF}) {
          byte[] damaged = intact.clone();
          damaged[at] ^= (byte) flipped;
          try (NpzReader reader = open(damaged)) {
            assertThat(reader.floats("W").values()).containsExactly(1, 2);
          } catch (BadInputException e) {
            assertThat(e.getMessage()).contains("archive.npz: ").hasLineCount(1);
          }
        }
      }
    }
  }

  private static byte[] smallArchive() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (NpzWriter writer = new NpzWriter(bytes)) {
      writer.put("W", new float[] {1, 2});
    }
    return bytes.toByteArray();
  }

  private static byte[] compressed(String dtype, int count, byte[] elements) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("W.npy"));
      zip.write(NpyHeader.encode(dtype, new int[] {count}));
      zip.write(elements);
    }
    return bytes.toByteArray();
  }

  private NpzReader open(byte[] bytes) throws IOException {
    return NpzReader.open(Files.write(folder.resolve("archive.npz"), bytes));
  }
}
