package io.drumfactor.engine.io.codec;

import io.drumfactor.engine.AudioWriter;
import io.drumfactor.engine.Placement;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.ShortPointer;
import org.jspecify.annotations.Nullable;

/**
 * Writes a FLAC file of 16 or 24 bits with FFmpeg, which loads with this class. Samples are rounded
 * and clipped.
 */
final class FlacWriter implements AudioWriter {
  private static final int BLOCK_FRAMES = 4096;

  private final Path file;
  private final int bits;
  private final int[] levels;
  private final AVFormatContext container = new AVFormatContext(null);
  private final AVCodecContext codec = avcodec.avcodec_alloc_context3(null);
  private final AVPacket packet = avcodec.av_packet_alloc();
  private final AVFrame frame = avutil.av_frame_alloc();
  private int waiting;
  private long frames;
  private boolean closed;

  FlacWriter(Path file, int bits, int sampleRate, int channels, Placement placement)
      throws IOException {
    this.file = file;
    this.bits = bits;
    levels = new int[BLOCK_FRAMES * channels];
    avutil.av_log_set_level(avutil.AV_LOG_QUIET);
    try {
      openCodec(sampleRate, channels, placement.speakers());
      openFile(placement);
    } catch (IOException fault) {
      free();
      throw fault;
    }
  }

  private void openCodec(int sampleRate, int channels, int speakers) throws IOException {
    if (Integer.bitCount(speakers) == channels && (speakers & ~FrameConverter.WAV_SPEAKERS) == 0) {
      avutil.av_channel_layout_from_mask(codec.ch_layout(), speakers);
    } else {
      codec.ch_layout().order(avutil.AV_CHANNEL_ORDER_UNSPEC).nb_channels(channels);
    }
    codec.sample_fmt(bits == Short.SIZE ? avutil.AV_SAMPLE_FMT_S16 : avutil.AV_SAMPLE_FMT_S32);
    codec.bits_per_raw_sample(bits).sample_rate(sampleRate).frame_size(BLOCK_FRAMES);
    codec.time_base().num(1).den(sampleRate);
    AVCodec flac = avcodec.avcodec_find_encoder(avcodec.AV_CODEC_ID_FLAC);
    check(avcodec.avcodec_open2(codec, flac, (AVDictionary) null));
  }

  private void openFile(Placement placement) throws IOException {
    check(avformat.avformat_alloc_output_context2(container, null, "flac", null));
    check(
        avcodec.avcodec_parameters_from_context(
            avformat.avformat_new_stream(container, null).codecpar(), codec));
    if (placement.timecode().isPresent()) {
      AVDictionary tags = new AVDictionary(null);
      avutil.av_dict_set_int(tags, Container.TIMECODE_TAG, placement.timecode().getAsLong(), 0);
      container.metadata(tags);
    }
    AVIOContext bytes = new AVIOContext(null);
    try (BytePointer url =
        new BytePointer("file:" + file.toAbsolutePath(), StandardCharsets.UTF_8)) {
      check(avformat.avio_open(bytes, url, avformat.AVIO_FLAG_WRITE));
    }
    check(avformat.avformat_write_header(container.pb(bytes), (AVDictionary) null));
  }

  @Override
  public void write(float[][] channels, int offset, int count) throws IOException {
    if (closed) {
      throw new IOException("the FLAC file is closed");
    }
    int fullScale = 1 << (bits - 1);
    for (int i = offset; i < offset + count; i++) {
      for (float[] channel : channels) {
        levels[waiting++] =
            Math.clamp(Math.round(channel[i] * fullScale), -fullScale, fullScale - 1);
      }
      if (waiting == levels.length) {
        encodeWaiting();
      }
    }
  }

  private void encodeWaiting() throws IOException {
    int count = waiting;
    waiting = 0;
    avutil.av_frame_unref(frame);
    frame
        .format(codec.sample_fmt())
        .nb_samples(count / codec.ch_layout().nb_channels())
        .pts(frames);
    check(avutil.av_channel_layout_copy(frame.ch_layout(), codec.ch_layout()));
    check(avutil.av_frame_get_buffer(frame, 0));
    if (bits == Short.SIZE) {
      short[] narrow = new short[count];
      for (int i = 0; i < count; i++) {
        narrow[i] = (short) levels[i];
      }
      new ShortPointer(frame.data(0)).put(narrow);
    } else {
      for (int i = 0; i < count; i++) {
        levels[i] <<= Integer.SIZE - bits;
      }
      new IntPointer(frame.data(0)).put(levels, 0, count);
    }
    frames += frame.nb_samples();
    send(frame);
  }

  /** Null drains the encoder. */
  private void send(@Nullable AVFrame next) throws IOException {
    check(avcodec.avcodec_send_frame(codec, next));
    int status;
    while ((status = avcodec.avcodec_receive_packet(codec, packet)) >= 0) {
      check(avformat.av_write_frame(container, packet));
      avcodec.av_packet_unref(packet);
    }
    if (status != avutil.AVERROR_EAGAIN() && status != avutil.AVERROR_EOF) {
      check(status);
    }
  }

  private void check(int status) throws IOException {
    if (status < 0) {
      byte[] text = new byte[avutil.AV_ERROR_MAX_STRING_SIZE];
      avutil.av_strerror(status, text, text.length);
      throw new IOException(
          file.getFileName() + ": " + new String(text, StandardCharsets.UTF_8).split("\0", 2)[0]);
    }
  }

  @Override
  public void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try {
      if (waiting > 0) {
        encodeWaiting();
      }
      send(null);
      check(avformat.av_write_trailer(container));
    } finally {
      free();
    }
  }

  private void free() {
    if (!container.isNull()) {
      avformat.avio_close(container.pb());
      avformat.avformat_free_context(container);
    }
    avutil.av_frame_free(frame);
    avcodec.av_packet_free(packet);
    avcodec.avcodec_free_context(codec);
  }
}
