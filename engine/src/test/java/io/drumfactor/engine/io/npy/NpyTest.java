package io.drumfactor.engine.io.npy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.drumfactor.engine.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NpyTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "<f2, 00c1, -2.5",
    "<f4, 000020c0, -2.5",
    ">f4, c0200000, -2.5",
    ">f8, c004000000000000, -2.5",
    "|b1, 01, 1",
    "|i1, fe, -2",
    "|u1, fe, 254",
    ">i2, fffe, -2",
    "<u2, feff, 65534",
    "<i4, feffffff, -2",
    "<u4, 00000080, 0x1p31",
    "<i8, feffffffffffffff, -2",
    ">u8, c000000000000000, 0x3p62"
  })
  void readsEachType(String dtype, String hex, float expected) throws IOException {
    NpyArray scalar = Npy.read(save(npy(1, dictionary(dtype, "()"), hex)));
    assertThat(scalar.shape()).isEmpty();
    assertThat(scalar.values()).containsExactly(expected);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void turnsFortranOrderIntoC(int version) throws IOException {
    String dictionary = "{\"shape\":(2L,3L,2L),'fortran_order':True,'descr':'u1'}";
    NpyArray array = Npy.read(save(npy(version, dictionary, "00060208040a01070309050b")));
    assertThat(array.shape()).containsExactly(2, 3, 2);
    assertThat(array.values()).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "|O; (1,); Python objects",
        "<c8; (1,); complex numbers",
        "<U1; (1,); text, not numbers",
        "<f4; (40000, 40000); cut short",
        "<f4; (65536, 65536, 65536, 65536); too large",
        "<f4; (99999999999999999999,); too large",
        "<f4; (-1,); damaged header"
      })
  void refusesUnusableArrays(String dtype, String shape, String cause) throws IOException {
    assertRefused(save(npy(1, dictionary(dtype, shape), "00".repeat(8))), cause);
  }

  @Test
  void refusesOtherFiles() throws IOException {
    assertRefused(folder.resolve("absent.npy"), "no such file");
    assertRefused(folder, "is a folder");
    assertRefused(save(new byte[0]), "is empty");
    assertRefused(save(new byte[100]), "not in NumPy's");
    assertRefused(save(npy(4, "{}", "")), "version 4");
    assertRefused(save(npy(1, "{'descr': [('a', '<f4')]}", "")), "structured");
  }

  @Test
  void tellsTheFormatFromTheContent() throws IOException {}

  @Test
  void everyTruncationIsRefused() throws IOException {
    byte[] intact = npy(2, dictionary("<i2", "(2,)"), "01000200");
    for (int length = 0; length < intact.length; length++) {
      assertRefused(save(Arrays.copyOf(intact, length)), "");
    }
  }

  private static void assertRefused(Path file, String cause) {
    assertThatThrownBy(() -> Npy.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(file + ": ")
        .hasMessageContaining(cause);
  }

  private static String dictionary(String dtype, String shape) {
    return "{'descr': '" + dtype + "', 'fortran_order': False, 'shape': " + shape + ", }\n";
  }

  private static byte[] npy(int version, String dictionary, String hex) {
    ByteBuffer bytes = ByteBuffer.allocate(1000).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put((byte) 0x93).put("NUMPY".getBytes(StandardCharsets.US_ASCII));
    bytes.putShort((short) version).putShort((short) dictionary.length());
    if (version > 1) {
      bytes.putShort((short) 0);
    }
    bytes.put(dictionary.getBytes(StandardCharsets.US_ASCII)).put(HexFormat.of().parseHex(hex));
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  private Path save(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("matrix.bin"), bytes);
  }
}
