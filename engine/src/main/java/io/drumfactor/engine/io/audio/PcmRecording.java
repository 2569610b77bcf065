package io.drumfactor.engine.io.audio;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Placement;
import io.drumfactor.engine.Recording;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Interleaved samples in a file, decoded on demand. */
final class PcmRecording implements Recording {
  /** Small enough to stay in the cache while each channel is picked out of it in turn. */
  private static final int BLOCK_BYTES = 32 * 1024;

  private final Path file;
  private final FileChannel channel;
  private final PcmLayout layout;
  private final int sampleRate;
  private final long frames;
  private final long promisedFrames;

  PcmRecording(Path file, FileChannel channel, PcmLayout layout) throws IOException {
    this.file = file;
    this.channel = channel;
    this.layout = layout;
    refuse(AudioChecks.formatFault(layout.channels(), layout.sampleRate()));
    sampleRate = (int) layout.sampleRate();
    promisedFrames = layout.dataBytes() / layout.frameBytes();
    long storedBytes = Math.max(0, channel.size() - layout.dataOffset());
    frames = Math.min(promisedFrames, storedBytes / layout.frameBytes());
    refuse(AudioChecks.lengthFault(frames, sampleRate));
  }

  @Override
  public int sampleRate() {
    return sampleRate;
  }

  @Override
  public int channels() {
    return layout.channels();
  }

  @Override
  public long frames() {
    return frames;
  }

  @Override
  public Placement placement() {
    return layout.placement();
  }

  @Override
  public List<String> warnings() {
    if (frames == promisedFrames) {
      return List.of();
    }
    return List.of(
        file
            + ": ends early, after "
            + AudioChecks.inSeconds(seconds())
            + " of the "
            + AudioChecks.inSeconds((double) promisedFrames / sampleRate)
            + " that its header promises");
  }

  @Override
  public void read(long start, int count, float[][] into) {
    Overlap overlap = Overlap.of(start, count, frames);
    overlap.zeroOutside(into, channels(), count);
    try {
      decode(overlap, into);
    } catch (IOException e) {
      throw FileBytes.failure(file, e);
    }
    if (layout.format().isFloat()) {
      refuse(AudioChecks.sampleFault(into, channels(), count, start, sampleRate));
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw FileBytes.failure(file, e);
    }
  }

  private void decode(Overlap overlap, float[][] into) throws IOException {
    int frameBytes = layout.frameBytes();
    int blockFrames = Math.min(overlap.length(), BLOCK_BYTES / frameBytes);
    ByteBuffer block = ByteBuffer.allocate(blockFrames * frameBytes);
    int done = 0;
    while (done < overlap.length()) {
      int count = Math.min(blockFrames, overlap.length() - done);
      long position = layout.dataOffset() + (overlap.firstFrame() + done) * frameBytes;
      if (!FileBytes.fill(channel, position, block.clear().limit(count * frameBytes))) {
        throw new BadInputException(file, "became shorter while it was being read");
      }
      SampleDecoder.decode(layout, block.array(), count, into, overlap.offset() + done);
      done += count;
    }
  }

  private void refuse(@Nullable String fault) {
    if (fault != null) {
      throw new BadInputException(file, fault);
    }
  }
}
