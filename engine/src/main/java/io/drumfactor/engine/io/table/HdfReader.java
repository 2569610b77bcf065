package io.drumfactor.engine.io.table;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.run.Limits;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** HDF5 files, such as MATLAB's of version 7.3, whose matrices lie column after column. */
final class HdfReader {
  private static final int DEEPEST = 8;

  private HdfReader() {}

  /** From the {@code bytes}, if there are any. */
  static Contents read(Path file, byte @Nullable [] bytes, String variable) {
    try (HdfFile root = bytes == null ? new HdfFile(file) : HdfFile.fromBytes(bytes)) {
      List<Variable> variables = new ArrayList<>();
      collect(root, "", 0, variables);
      return Variable.choose(variables, variable);
    } catch (BadInputException fault) {
      throw fault;
    } catch (RuntimeException fault) {
      throw new BadInputException("is damaged, or uses a part of HDF5 that cannot be read");
    }
  }

  private static void collect(Group group, String prefix, int depth, List<Variable> variables) {
    for (Node node : group.getChildren().values()) {
      String name = prefix + node.getName();
      // A link may lead to another file, and MATLAB keeps the contents of its cells under "#refs#".
      if (node.isLink() || name.startsWith("#")) {
        continue;
      }
      Attribute sparseRows = node.getAttribute("MATLAB_sparse");
      if (node instanceof Group parts && sparseRows != null) {
        int rows = Math.toIntExact(((Number) sparseRows.getData()).longValue());
        int columns = Math.toIntExact(parts.getDatasetByPath("jc").getSize()) - 1;
        variables.add(new Variable(name, rows, columns, () -> sparse(parts, rows, columns)));
      } else if (node instanceof Group inner && depth < DEEPEST) {
        collect(inner, name + (isMatlabs(node) ? "." : "/"), depth + 1, variables);
      } else if (node instanceof Dataset set && isMatrix(set)) {
        int rows = set.getDimensions()[isMatlabs(set) ? 1 : 0];
        int columns = set.getDimensions()[isMatlabs(set) ? 0 : 1];
        variables.add(new Variable(name, rows, columns, () -> dense(set, rows, columns)));
      }
    }
  }

  private static boolean isMatlabs(Node node) {
    return node.getAttribute("MATLAB_class") != null;
  }

  private static boolean isMatrix(Dataset set) {
    Attribute kind = set.getAttribute("MATLAB_class");
    return set.getDimensions().length == 2
        && (set.getJavaType().isPrimitive() || Number.class.isAssignableFrom(set.getJavaType()))
        && (kind == null || !List.of("char", "cell").contains(String.valueOf(kind.getData())));
  }

  private static Contents dense(Dataset set, int rows, int columns) {
    IntToDoubleFunction values = numbers(set);
    return Contents.ofColumns(
        rows,
        columns,
        isMatlabs(set) ? values : i -> values.applyAsDouble(i % rows * columns + i / rows));
  }

  private static Contents sparse(Group parts, int rows, int columns) {
    Triplets cells = new Triplets(rows, columns);
    // A matrix of zeros has no more than its starts.
    if (parts.getChildren().containsKey("data")) {
      IntToDoubleFunction starts = numbers(parts.getDatasetByPath("jc"));
      IntToDoubleFunction indices = numbers(parts.getDatasetByPath("ir"));
      IntToDoubleFunction values = numbers(parts.getDatasetByPath("data"));
      for (int column = 0, i = 0; column < columns; column++) {
        for (; i < starts.applyAsDouble(column + 1); i++) {
          cells.add((int) indices.applyAsDouble(i), column, values.applyAsDouble(i));
        }
      }
    }
    return cells.finish();
  }

  private static IntToDoubleFunction numbers(Dataset set) {
    // The file's bytes, the library's numbers, and ours.
    Limits.requireBytes(3.0 * Double.BYTES * set.getSize());
    Object flat = set.getDataFlat();
    if (flat instanceof double[] doubles) {
      return i -> doubles[i];
    } else if (flat instanceof float[] floats) {
      return i -> floats[i];
    }
    return flat instanceof Number[] numbers
        ? i -> numbers[i].doubleValue()
        : i -> Array.getDouble(flat, i);
  }
}
