package io.drumfactor.engine.io.audio;

import io.drumfactor.engine.Placement;
import java.nio.ByteOrder;

/**
 * What a header says about a run of interleaved samples, whatever the container.
 *
 * @param dataOffset where the first sample lies in the file
 * @param dataBytes the promised length, which a truncated file falls short of
 */
record PcmLayout(
    SampleFormat format,
    ByteOrder order,
    int channels,
    long sampleRate,
    long dataOffset,
    long dataBytes,
    Placement placement) {

  int frameBytes() {
    return channels * format.bytes();
  }
}
