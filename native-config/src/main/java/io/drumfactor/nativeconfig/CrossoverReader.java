package io.drumfactor.nativeconfig;

import io.drumfactor.nativeconfig.CrossoverTable.Row;
import java.io.BufferedReader;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;

/** Reads a crossover table, as a benchmark, an editor or a spreadsheet may have saved it. */
final class CrossoverReader {
  private static final String RESOURCE = "crossover.tsv";
  private static final List<String> COLUMNS =
      List.of("cpu", "bins", "frames", "components", "simd_ms", "blas_ms");
  private static final int MAX_BYTES = 16 << 20;

  private CrossoverReader() {}

  static CrossoverTable builtIn() {
    try (InputStream in = CrossoverReader.class.getResourceAsStream(RESOURCE)) {
      // Repackaging can drop resources. With no measurements, BLAS never wins a product.
      return in == null ? new CrossoverTable(List.of()) : parse(RESOURCE, in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Throws IllegalArgumentException, with the file, the line and the cause, if the table is bad.
   */
  static CrossoverTable read(String file) {
    try (InputStream in = new FileInputStream(file)) {
      return parse(file, in);
    } catch (IOException e) {
      File path = new File(file);
      String cause =
          !path.exists() ? "no such file" : path.isDirectory() ? "it is a folder" : e.getMessage();
      throw new IllegalArgumentException(file + ": cannot read the crossover table: " + cause, e);
    }
  }

  private static CrossoverTable parse(String file, InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw new IllegalArgumentException(file + ": too large to be a crossover table");
    }
    BufferedReader lines = new BufferedReader(new StringReader(decode(bytes)));
    List<Row> rows = new ArrayList<>();
    int number = 0;
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      number++;
      List<String> fields = fields(line);
      if (!fields.isEmpty()
          && !String.join(" ", fields).equalsIgnoreCase(String.join(" ", COLUMNS))) {
        rows.add(row(fields, file + ", line " + number + ": "));
      }
    }
    return new CrossoverTable(rows);
  }

  /** UTF-16 shows in its byte order mark, or in the zero byte of the first character. */
  private static String decode(byte[] bytes) {
    if (bytes.length >= 2 && (bytes[0] == (byte) 0xFF || bytes[1] == 0)) {
      return new String(bytes, StandardCharsets.UTF_16LE);
    }
    if (bytes.length >= 2 && (bytes[0] == (byte) 0xFE || bytes[0] == 0)) {
      return new String(bytes, StandardCharsets.UTF_16BE);
    }
    return new String(bytes, StandardCharsets.UTF_8);
  }

  private static List<String> fields(String line) {
    int comment = line.indexOf('#');
    // The byte order mark counts as a blank, so tables can be concatenated too.
    StringTokenizer tokens =
        new StringTokenizer(comment < 0 ? line : line.substring(0, comment), "\t \uFEFF");
    List<String> fields = new ArrayList<>();
    while (tokens.hasMoreTokens()) {
      fields.add(tokens.nextToken());
    }
    return fields;
  }

  private static Row row(List<String> fields, String where) {
    if (fields.size() != COLUMNS.size()) {
      throw new IllegalArgumentException(
          where + "expected 6 columns (" + String.join(" ", COLUMNS) + "), found " + fields.size());
    }
    String cpu = fields.getFirst();
    if (cpu.indexOf('-') == cpu.lastIndexOf('-')
        || !Character.isDigit(cpu.charAt(cpu.length() - 1))) {
      throw badField(fields, 0, where, "ARCH-VENDOR-BITS, such as x86_64-amd-512");
    }
    return new Row(
        cpu,
        count(fields, 1, where),
        count(fields, 2, where),
        count(fields, 3, where),
        time(fields, 4, where),
        time(fields, 5, where));
  }

  private static int count(List<String> fields, int column, String where) {
    double value = number(fields.get(column));
    if (value >= 1 && value <= Integer.MAX_VALUE && value == Math.rint(value)) {
      return (int) value;
    }
    throw badField(fields, column, where, "a whole number above 0");
  }

  private static double time(List<String> fields, int column, String where) {
    double value = number(fields.get(column));
    if (value > 0 && Double.isFinite(value)) {
      return value;
    }
    throw badField(fields, column, where, "a number above 0");
  }

  private static double number(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private static IllegalArgumentException badField(
      List<String> fields, int column, String where, String expected) {
    return new IllegalArgumentException(
        where
            + COLUMNS.get(column)
            + " must be "
            + expected
            + ", not '"
            + fields.get(column)
            + "'");
  }
}
