package io.drumfactor.cli.audio;

import io.drumfactor.engine.AudioWriter;
import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.InputChecks;
import io.drumfactor.engine.Placement;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import org.bytedeco.ffmpeg.avutil.AVChannelLayout;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.ffmpeg.global.swresample;
import org.bytedeco.ffmpeg.swresample.SwrContext;
import org.bytedeco.javacpp.FloatPointer;
import org.jspecify.annotations.Nullable;

/**
 * Writes FFmpeg's frames, of any sample format, as a float WAV with the first one's rate and
 * channels.
 */
final class FrameWriter implements Closeable {
  /** The speakers that WAV knows. FFmpeg gives them the same bits. */
  static final long WAV_SPEAKERS = (1 << 18) - 1;

  private final Path source;
  private final Path wav;
  private final OptionalLong timecode;
  private final SwrContext converter = swresample.swr_alloc();
  private final AVFrame first = avutil.av_frame_alloc();
  private final AVFrame converted = avutil.av_frame_alloc();
  private @Nullable AudioWriter writer;
  private long frames;

  FrameWriter(Path source, Path wav, OptionalLong timecode) {
    this.timecode = timecode;
    this.source = source;
    this.wav = wav;
  }

  void write(AVFrame frame) throws IOException {
    int speakers = speakers(frame.ch_layout());
    if (frame.ch_layout().order() == avutil.AV_CHANNEL_ORDER_UNSPEC) {
      avutil.av_channel_layout_default(frame.ch_layout(), frame.ch_layout().nb_channels());
    }
    if (writer == null) {
      refuse(InputChecks.formatFault(frame.ch_layout().nb_channels(), frame.sample_rate()));
      avutil.av_channel_layout_copy(
          first.sample_rate(frame.sample_rate()).ch_layout(), frame.ch_layout());
      writer =
          AudioWriter.wav(
              wav,
              Float.SIZE,
              frame.sample_rate(),
              frame.ch_layout().nb_channels(),
              new Placement(speakers, timecode));
    }
    avutil.av_frame_unref(converted);
    avutil.av_channel_layout_copy(
        converted.format(avutil.AV_SAMPLE_FMT_FLTP).sample_rate(first.sample_rate()).ch_layout(),
        first.ch_layout());
    if (swresample.swr_convert_frame(converter, converted, frame) < 0) {
      // Files that were joined end to end can change their format on the way.
      swresample.swr_close(converter);
      if (swresample.swr_convert_frame(converter, converted, frame) < 0) {
        throw new BadInputException(source, "holds samples that cannot be converted");
      }
    }
    int count = converted.nb_samples();
    if (count > 0) {
      float[][] samples = new float[first.ch_layout().nb_channels()][count];
      for (int channel = 0; channel < samples.length; channel++) {
        new FloatPointer(converted.extended_data(channel)).get(samples[channel]);
      }
      refuse(InputChecks.sampleFault(samples, count, frames, first.sample_rate()));
      frames += count;
      refuse(InputChecks.lengthFault(frames, first.sample_rate()));
      writer.write(samples, 0, count);
    }
  }

  private static int speakers(AVChannelLayout layout) {
    boolean named =
        layout.order() == avutil.AV_CHANNEL_ORDER_NATIVE && (layout.u_mask() & ~WAV_SPEAKERS) == 0;
    return named ? (int) layout.u_mask() : 0;
  }

  /** Returns the seconds that were written, of which there must be some. */
  double finish() {
    if (frames == 0) {
      throw new BadInputException(source, "holds no audio that can be read");
    }
    return (double) frames / first.sample_rate();
  }

  private void refuse(Optional<String> fault) {
    if (fault.isPresent()) {
      throw new BadInputException(source, fault.get());
    }
  }

  @Override
  public void close() throws IOException {
    swresample.swr_free(converter);
    avutil.av_frame_free(first);
    avutil.av_frame_free(converted);
    if (writer != null) {
      writer.close();
    }
  }
}
