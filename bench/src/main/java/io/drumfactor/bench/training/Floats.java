package io.drumfactor.bench.training;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** Arrays of big-endian float32, to and from a trainer. */
final class Floats {
  private Floats() {}

  static float[] read(InputStream in, int count) throws IOException {
    byte[] bytes = new byte[count * Float.BYTES];
    new DataInputStream(in).readFully(bytes);
    float[] values = new float[count];
    ByteBuffer.wrap(bytes).asFloatBuffer().get(values);
    return values;
  }

  static void write(OutputStream out, float[]... arrays) throws IOException {
    for (float[] values : arrays) {
      ByteBuffer bytes = ByteBuffer.allocate(values.length * Float.BYTES);
      bytes.asFloatBuffer().put(values);
      out.write(bytes.array());
    }
  }
}
