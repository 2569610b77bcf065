package io.drumfactor.nativeconfig;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the segment for each place in an array. Making one for each call allocates unless the
 * JIT happens to inline it. Serves one thread.
 */
final class Slices {
  private record Slice(float[] array, int offset, MemorySegment segment) {}

  /** Open addressing, since a map's key would have to be allocated. */
  private @Nullable Slice[] table = new Slice[64];

  private int size;

  MemorySegment of(float[] array, int offset) {
    int at = place(array, offset);
    Slice slice = table[at];
    if (slice == null) {
      slice =
          new Slice(
              array, offset, MemorySegment.ofArray(array).asSlice((long) offset * Float.BYTES));
      table[at] = slice;
      if (++size > table.length / 2) {
        grow();
      }
    }
    return slice.segment();
  }

  private int place(float[] array, int offset) {
    int at = ((System.identityHashCode(array) + offset) * 0x9e3779b9) >>> 8;
    while (true) {
      at = (at + 1) & (table.length - 1);
      Slice slice = table[at];
      if (slice == null || (slice.array() == array && slice.offset() == offset)) {
        return at;
      }
    }
  }

  private void grow() {
    @Nullable Slice[] old = table;
    table = new Slice[4 * old.length];
    for (Slice slice : old) {
      if (slice != null) {
        table[place(slice.array(), slice.offset())] = slice;
      }
    }
  }
}
