package io.drumfactor.engine.io.codec;

import org.bytedeco.ffmpeg.avutil.AVChannelLayout;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.ffmpeg.global.swresample;
import org.bytedeco.ffmpeg.swresample.SwrContext;
import org.bytedeco.javacpp.FloatPointer;
import org.jspecify.annotations.Nullable;

/**
 * Turns FFmpeg's frames, of any sample format, into floats with the first one's rate and channels.
 */
final class FrameConverter implements AutoCloseable {
  /** The speakers that WAV knows. FFmpeg gives them the same bits. */
  static final long WAV_SPEAKERS = (1 << 18) - 1;

  private final SwrContext converter = swresample.swr_alloc();
  private final AVFrame first = avutil.av_frame_alloc();
  private final AVFrame converted = avutil.av_frame_alloc();

  /** As {@code [channel][frame]}. Null where damage has made nonsense of its format. */
  float @Nullable [][] convert(AVFrame frame) {
    if (frame.ch_layout().order() == avutil.AV_CHANNEL_ORDER_UNSPEC) {
      avutil.av_channel_layout_default(frame.ch_layout(), frame.ch_layout().nb_channels());
    }
    if (first.sample_rate() == 0) {
      avutil.av_channel_layout_copy(
          first.sample_rate(frame.sample_rate()).ch_layout(), frame.ch_layout());
    }
    avutil.av_frame_unref(converted);
    avutil.av_channel_layout_copy(
        converted.format(avutil.AV_SAMPLE_FMT_FLTP).sample_rate(first.sample_rate()).ch_layout(),
        first.ch_layout());
    if (swresample.swr_convert_frame(converter, converted, frame) < 0) {
      // Files that were joined end to end can change their format on the way.
      swresample.swr_close(converter);
      if (swresample.swr_convert_frame(converter, converted, frame) < 0) {
        swresample.swr_close(converter);
        return null;
      }
    }
    float[][] samples = new float[first.ch_layout().nb_channels()][converted.nb_samples()];
    for (int channel = 0; channel < samples.length && converted.nb_samples() > 0; channel++) {
      new FloatPointer(converted.extended_data(channel)).get(samples[channel]);
    }
    return samples;
  }

  /** As a WAV file names them, or 0. */
  static int speakers(AVChannelLayout layout) {
    boolean named =
        layout.order() == avutil.AV_CHANNEL_ORDER_NATIVE && (layout.u_mask() & ~WAV_SPEAKERS) == 0;
    return named ? (int) layout.u_mask() : 0;
  }

  @Override
  public void close() {
    swresample.swr_free(converter);
    avutil.av_frame_free(first);
    avutil.av_frame_free(converted);
  }
}
