package io.drumfactor.engine.io.table;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.run.Limits;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** MATLAB's files of versions 5 to 7. A struct's field is named as MATLAB does, with a dot. */
final class MatReader {
  private MatReader() {}

  static Contents read(byte[] bytes, String variable) {
    try {
      MatFile file = Mat5.newReader(Sources.wrap(bytes)).setBufferAllocator(new OnHeap()).readMat();
      List<Variable> variables = new ArrayList<>();
      for (MatFile.Entry entry : file.getEntries()) {
        collect(entry.getName(), entry.getValue(), variables);
      }
      return Variable.choose(variables, variable);
    } catch (BadInputException fault) {
      throw fault;
    } catch (IOException | RuntimeException fault) {
      throw new BadInputException(
          "is damaged, or is a .mat file from before version 5; save it with -v7");
    }
  }

  private static void collect(String name, Array array, List<Variable> variables) {
    if (array instanceof Struct struct && array.getNumElements() == 1) {
      for (String field : struct.getFieldNames()) {
        collect(name + "." + field, struct.get(field), variables);
      }
    } else if (array instanceof Matrix matrix
        && !matrix.isComplex()
        && matrix.getNumDimensions() == 2) {
      variables.add(
          new Variable(name, matrix.getNumRows(), matrix.getNumCols(), () -> contents(matrix)));
    }
  }

  private static Contents contents(Matrix matrix) {
    if (matrix instanceof Sparse sparse) {
      Triplets cells = new Triplets(matrix.getNumRows(), matrix.getNumCols());
      sparse.forEach((row, column, real, imaginary) -> cells.add(row, column, real));
      return cells.finish();
    }
    return Contents.ofColumns(matrix.getNumRows(), matrix.getNumCols(), matrix::getDouble);
  }

  /** The library's own buffers would lie outside Java's limit, and be freed by way of Unsafe. */
  private static final class OnHeap implements BufferAllocator {
    @Override
    public ByteBuffer allocate(int bytes) {
      Limits.requireBytes(bytes);
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {
      // The collector does that.
    }
  }
}
