package io.drumfactor.engine.io.audio;

/** How one sample is stored. Narrower samples, such as 12 or 20 bits, fill the top of these. */
enum SampleFormat {
  UINT8(1),
  INT8(1),
  INT16(2),
  INT24(3),
  INT32(4),
  FLOAT32(4),
  FLOAT64(8),
  MU_LAW(1),
  A_LAW(1);

  private final int bytes;

  SampleFormat(int bytes) {
    this.bytes = bytes;
  }

  int bytes() {
    return bytes;
  }

  boolean isFloat() {
    return this == FLOAT32 || this == FLOAT64;
  }
}
