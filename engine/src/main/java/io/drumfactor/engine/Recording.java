package io.drumfactor.engine;

import io.drumfactor.engine.io.audio.AudioFiles;
import io.drumfactor.engine.io.audio.Excerpt;
import io.drumfactor.engine.io.audio.MemoryRecording;
import io.drumfactor.engine.io.audio.Sum;
import io.drumfactor.engine.io.codec.Decoding;
import io.drumfactor.kernels.array.Ranges;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Audio that is read block by block, from any position and by several threads at once. */
public interface Recording extends AutoCloseable {
  /**
   * Opens an audio file or a video's sound, whose format is told from its content. Any but WAV and
   * AIFF needs {@code org.bytedeco:ffmpeg} among the dependencies, and is decoded into the system's
   * temporary folder.
   *
   * @throws BadInputException if the file is missing, damaged or of another kind
   */
  static Recording open(Path file) {
    return open(file, 0, Path.of(System.getProperty("java.io.tmpdir")));
  }

  /**
   * The same for one audio track, counted from 1, or for the one that a player takes at 0. What is
   * decoded goes to a file in {@code scratch} that has no name, and is gone when this is closed.
   */
  static Recording open(Path file, int track, Path scratch) {
    return Decoding.open(file, Ranges.inRange("the track", track, 0, Integer.MAX_VALUE), scratch);
  }

  /**
   * Like {@link #open}, but empty for a format or codec that needs another decoder.
   *
   * @throws BadInputException if the file is missing, empty or damaged
   */
  static Optional<Recording> openIfUncompressed(Path file) {
    return AudioFiles.openIfUncompressed(file);
  }

  /** Wraps {@code samples[channel][frame]}, with full scale at 1, without copying them. */
  static Recording of(float[][] samples, int sampleRate) {
    return new MemoryRecording(samples, sampleRate);
  }

  /**
   * The sum of tracks that begin together, such as the microphones of one kit. It lasts as long as
   * the longest, and a mono track goes into every channel. Closing it closes them.
   *
   * @throws BadInputException if their sample rates differ, or the channels of two that are not
   *     mono
   */
  static Recording sumOf(List<Recording> tracks) {
    return new Sum(tracks);
  }

  /** Frames per second. */
  int sampleRate();

  /** The number of channels. */
  int channels();

  /** The number of samples in each channel. */
  long frames();

  /**
   * Fills {@code into[channel][0..count)} from frame {@code start} on, with zeros wherever that
   * lies before or after the recording.
   *
   * @throws BadInputException if the samples cannot be read or are not finite
   */
  void read(long start, int count, float[][] into);

  /** The length in seconds. */
  default double seconds() {
    return (double) frames() / sampleRate();
  }

  /** Where frame 0 lies in the whole input, in seconds. Results count time from that input. */
  default double startSeconds() {
    return 0;
  }

  /** Its speakers and its timecode, as far as its file gives them. */
  default Placement placement() {
    return Placement.UNKNOWN;
  }

  /** What was odd but usable, such as a file that ends early. */
  default List<String> warnings() {
    return List.of();
  }

  /** What is not wrong but worth knowing, such as which of several tracks was taken. */
  default List<String> notes() {
    return List.of();
  }

  /**
   * A view of at most {@code duration} seconds from {@code start} on. Closing it closes this.
   *
   * @throws BadInputException if that holds no samples
   */
  default Recording excerpt(double start, double duration) {
    return new Excerpt(this, start, duration);
  }

  @Override
  default void close() {}
}
