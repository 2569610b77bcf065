package io.drumfactor.engine.io.table;

import io.drumfactor.engine.io.text.CsvCells;
import io.drumfactor.kernels.Shape;
import io.drumfactor.nmf.model.Model;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes W and H as CSV, with a header and a first column of names, so that X ≈ W·H. */
public final class FactorsCsv {
  private FactorsCsv() {}

  /** A row for each of the matrix's, and a column for each lag of each component. */
  public static void writeTemplates(
      Model model, List<String> labels, List<String> rowNames, Path file) throws IOException {
    Shape shape = model.shape();
    int lags = shape.lags();
    try (Writer out = Files.newBufferedWriter(file)) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < labels.size() * lags; i++) {
        line.append(',')
            .append(CsvCells.guarded(labels.get(i / lags) + (lags == 1 ? "" : "_" + i % lags)));
      }
      end(line, out);
      for (int bin = 0; bin < shape.bins(); bin++) {
        line.append(name(rowNames, bin));
        for (int k = 0; k < shape.components(); k++) {
          append(line, model.templates(), (k * shape.bins() + bin) * lags, lags);
        }
        end(line, out);
      }
    }
  }

  /** A row for each component, and a column for each of the matrix's. */
  public static void writeActivations(
      Model model, List<String> labels, List<String> columnNames, Path file) throws IOException {
    int frames = model.shape().frames();
    try (Writer out = Files.newBufferedWriter(file)) {
      StringBuilder line = new StringBuilder();
      for (int frame = 0; frame < frames; frame++) {
        line.append(',').append(name(columnNames, frame));
      }
      end(line, out);
      for (int k = 0; k < labels.size(); k++) {
        append(
            line.append(CsvCells.guarded(labels.get(k))), model.activations(), k * frames, frames);
        end(line, out);
      }
    }
  }

  private static String name(List<String> names, int index) {
    if (names.isEmpty()) {
      return Integer.toString(index);
    }
    // A name such as -20 is no formula.
    String name = names.get(index);
    return Double.isNaN(Numbers.plain(name, '.')) ? CsvCells.guarded(name) : name;
  }

  private static void append(StringBuilder line, float[] values, int from, int count) {
    for (int i = from; i < from + count; i++) {
      if (values[i] == 0) {
        line.append(",0");
      } else {
        line.append(',').append(values[i]);
      }
    }
  }

  private static void end(StringBuilder line, Writer out) throws IOException {
    out.append(line.append('\n'));
    line.setLength(0);
  }
}
