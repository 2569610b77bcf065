package io.drumfactor.engine;

import java.io.IOException;

/**
 * Takes the stems of a recording as they are made, so that none has to be held whole. Each gets
 * successive blocks of {@code samples[channel][frame]}, on the thread that started the job, until
 * it is as long as the recording. A block is the sink's to keep.
 */
public interface StemSink {
  /** The next block of one drum. */
  void stem(String label, float[][] samples) throws IOException;

  /** The next block of what belongs to no drum. With the stems it adds up to the recording. */
  void residual(float[][] samples) throws IOException;
}
