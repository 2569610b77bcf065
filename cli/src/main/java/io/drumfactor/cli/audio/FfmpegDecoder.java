package io.drumfactor.cli.audio;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;

import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.InputChecks;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVDictionaryEntry;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import org.jspecify.annotations.Nullable;

/**
 * Decodes compressed audio with FFmpeg, which loads with this class. It removes the encoder's delay
 * itself.
 */
final class FfmpegDecoder implements AutoCloseable {
  /** Where FFmpeg keeps a Broadcast WAV's timecode, in any container. */
  static final String TIMECODE_TAG = "TIME_REFERENCE";

  /** Containers that hold their own samples: no playlist, and nothing that names another file. */
  private static final String FORMATS = "flac,mp3,ogg,mov,aac,wav,w64,aiff,caf";

  /** A stream that is this much shorter than its header says has been cut off. */
  private static final double MISSING_SECONDS = 0.2;

  private final Path file;
  private final AVFormatContext container = new AVFormatContext(null);
  private final AVCodecContext codec;
  private final AVPacket packet;
  private final AVFrame frame;
  private int damagedPackets;

  private FfmpegDecoder(Path file) {
    this.file = file;
    avutil.av_log_set_level(avutil.AV_LOG_QUIET);
    codec = avcodec_alloc_context3(null);
    packet = av_packet_alloc();
    frame = avutil.av_frame_alloc();
  }

  /** Writes the audio as a float WAV, and returns what was odd about it. */
  static List<String> decode(Path file, Path wav) throws IOException {
    try (FfmpegDecoder decoder = new FfmpegDecoder(file)) {
      AVStream stream = decoder.open();
      double promised = decoder.promisedSeconds(stream);
      double seconds;
      try (FrameWriter writer = new FrameWriter(file, wav, decoder.timecode())) {
        decoder.readAll(stream.index(), writer);
        seconds = writer.finish();
      }
      if (seconds < promised - MISSING_SECONDS) {
        return List.of(
            "ends early, after "
                + Messages.decimal(seconds, 3)
                + " s of the "
                + Messages.decimal(promised, 3)
                + " s that its header promises");
      }
      return decoder.damagedPackets == 0
          ? List.of()
          : List.of(
              "is damaged or cut off: "
                  + Messages.count(decoder.damagedPackets, "packet")
                  + " could not be decoded");
    }
  }

  private AVStream open() {
    AVDictionary options = new AVDictionary(null);
    avutil.av_dict_set(options, "protocol_whitelist", "file", 0);
    avutil.av_dict_set(options, "format_whitelist", FORMATS, 0);
    int status;
    try (BytePointer url =
        new BytePointer("file:" + file.toAbsolutePath(), StandardCharsets.UTF_8)) {
      status = avformat.avformat_open_input(container, url, null, options);
    } finally {
      avutil.av_dict_free(options);
    }
    if (status < 0 || avformat.avformat_find_stream_info(container, (AVDictionary) null) < 0) {
      throw new BadInputException(
          file, "is not audio that can be read: WAV, AIFF, FLAC, MP3, Ogg, Opus or M4A");
    }
    int index =
        avformat.av_find_best_stream(
            container, avutil.AVMEDIA_TYPE_AUDIO, -1, -1, (AVCodec) null, 0);
    if (index < 0) {
      throw new BadInputException(file, "holds no audio that can be read");
    }
    AVStream stream = container.streams(index);
    AVCodec decoder = avcodec_find_decoder(stream.codecpar().codec_id());
    codec.pkt_timebase(stream.time_base());
    if (decoder == null
        || avcodec_parameters_to_context(codec, stream.codecpar()) < 0
        || avcodec_open2(codec, decoder, (AVDictionary) null) < 0) {
      throw new BadInputException(
          file, "holds audio that is damaged, or of a codec that cannot be read");
    }
    return stream;
  }

  private OptionalLong timecode() {
    AVDictionaryEntry tag = avutil.av_dict_get(container.metadata(), TIMECODE_TAG, null, 0);
    String frames = tag == null ? "" : tag.value().getString();
    return frames.matches("\\d{1,18}")
        ? OptionalLong.of(Long.parseLong(frames))
        : OptionalLong.empty();
  }

  /** 0 where FFmpeg has only guessed it from the bit rate. */
  private double promisedSeconds(AVStream stream) {
    if (stream.duration() <= 0
        || container.duration_estimation_method() == avformat.AVFMT_DURATION_FROM_BITRATE) {
      return 0;
    }
    double seconds = stream.duration() * avutil.av_q2d(stream.time_base());
    String fault =
        InputChecks.lengthFault(Math.max(1, Math.round(seconds * 1000)), 1000).orElse(null);
    if (fault != null) {
      throw new BadInputException(file, fault);
    }
    return seconds;
  }

  private void readAll(int stream, FrameWriter writer) throws IOException {
    while (avformat.av_read_frame(container, packet) >= 0) {
      if (packet.stream_index() == stream) {
        send(packet, writer);
      }
      av_packet_unref(packet);
    }
    send(null, writer);
  }

  /** Null drains the decoder. */
  private void send(@Nullable AVPacket next, FrameWriter writer) throws IOException {
    int status = avcodec_send_packet(codec, next);
    while (status >= 0) {
      status = avcodec_receive_frame(codec, frame);
      if (status >= 0) {
        writer.write(frame);
      }
    }
    if (status != avutil.AVERROR_EAGAIN() && status != avutil.AVERROR_EOF) {
      damagedPackets++;
    }
  }

  @Override
  public void close() {
    avutil.av_frame_free(frame);
    av_packet_free(packet);
    avcodec_free_context(codec);
    avformat.avformat_close_input(container);
  }
}
