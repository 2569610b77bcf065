package io.drumfactor.engine.io.npy;

/** Gives the C-order index of each element, in the order in which the file stores them. */
final class ElementOrder {
  private final int[] lengths;
  private final int[] strides;
  private final int[] position;
  private int index;

  ElementOrder(NpyHeader header) {
    // C order is the same walk over a single axis.
    lengths = header.fortranOrder() ? header.shape() : new int[] {header.count()};
    strides = new int[lengths.length];
    position = new int[lengths.length];
    int stride = 1;
    for (int axis = lengths.length - 1; axis >= 0; axis--) {
      strides[axis] = stride;
      stride *= lengths[axis];
    }
  }

  int next() {
    int current = index;
    for (int axis = 0; axis < lengths.length; axis++) {
      index += strides[axis];
      if (++position[axis] < lengths[axis]) {
        break;
      }
      index -= strides[axis] * lengths[axis];
      position[axis] = 0;
    }
    return current;
  }
}
