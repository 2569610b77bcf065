package io.drumfactor.engine.io.codec;

import io.drumfactor.engine.AudioWriter;
import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Placement;
import io.drumfactor.engine.io.audio.AudioChecks;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.jspecify.annotations.Nullable;

/** Decodes compressed audio with the bundled FFmpeg, which loads with this class. */
final class FfmpegDecoder implements Closeable {
  /** A stream that is this much shorter than its header says has been cut off. */
  private static final double MISSING_SECONDS = 0.2;

  /** Under the length of any usual packet. Vorbis's timestamps wobble by more. */
  private static final double JITTER_SECONDS = 0.015;

  private static final double VORBIS_JITTER_SECONDS = 0.05;

  /** In samples: that of every MP3 decoder, and that of the LAME encoder. */
  private static final int MP3_DELAY = 529;

  private static final int LAME_DELAY = 576;

  private final Path file;
  private final Path wav;
  private final Container container;
  private final FileEnds ends;
  private final int codecId;
  private final Mp3Clock mp3Clock;
  private final AVCodecContext codec = avcodec.avcodec_alloc_context3(null);
  private final AVPacket packet = avcodec.av_packet_alloc();
  private final AVFrame frame = avutil.av_frame_alloc();
  private final FrameConverter converter = new FrameConverter();
  private @Nullable Output output;
  private double firstPacket = Double.NaN;
  private boolean faultBeforeOutput;
  private long frames;

  /** The seconds of the encoder's delay that the file does not state. */
  private double delay;

  /** What only the first frame can tell. {@code origin} is the timestamp of the result's time 0. */
  private record Output(AudioWriter writer, Timeline timeline, OggPages pages, double origin) {}

  private FfmpegDecoder(Path file, Path wav, Container container, FileEnds ends) {
    this.file = file;
    this.wav = wav;
    this.container = container;
    this.ends = ends;
    codecId = container.stream().codecpar().codec_id();
    mp3Clock = new Mp3Clock(container.stream().codecpar().bit_rate(), ends.statesConstantRate());
  }

  /** Writes a track as a float WAV. */
  static Findings decode(Path file, int track, Path wav) throws IOException {
    try (Container container = Container.open(file, track);
        FfmpegDecoder decoder = new FfmpegDecoder(file, wav, container, FileEnds.of(file))) {
      double promised = container.promisedEnd();
      decoder.openCodec();
      while (container.next(decoder.packet)) {
        decoder.take();
      }
      decoder.send(null);
      return new Findings(decoder.finish(promised), container.notes());
    }
  }

  private void openCodec() {
    AVCodecParameters parameters = container.stream().codecpar();
    AVCodec decoder = avcodec.avcodec_find_decoder(codecId);
    codec.pkt_timebase(container.stream().time_base());
    if (codecId == avcodec.AV_CODEC_ID_FLAC) {
      // Without the second flag a wrong checksum is only logged.
      codec.err_recognition(avcodec.AV_EF_CRCCHECK | avcodec.AV_EF_EXPLODE);
    }
    if (decoder == null
        || avcodec.avcodec_parameters_to_context(codec, parameters) < 0
        || avcodec.avcodec_open2(codec, decoder, (AVDictionary) null) < 0) {
      throw new BadInputException(
          file, "holds audio that is damaged, or of a codec that cannot be read");
    }
  }

  private void take() throws IOException {
    if (Double.isNaN(firstPacket)) {
      firstPacket = container.seconds(packet.pts());
    }
    if (container.is("mp3") && packet.size() >= 3) {
      byte[] start = new byte[3];
      packet.data().get(start);
      Mp3Clock.Content content =
          mp3Clock.take(start, packet.size(), container.seconds(packet.duration()));
      if (content == Mp3Clock.Content.TAG) {
        return;
      } else if (content == Mp3Clock.Content.DAMAGE) {
        fault();
      }
    }
    send(packet);
  }

  /** Null drains the decoder. */
  private void send(@Nullable AVPacket next) throws IOException {
    int status = avcodec.avcodec_send_packet(codec, next);
    while (status >= 0) {
      status = avcodec.avcodec_receive_frame(codec, frame);
      if (status >= 0) {
        place();
      }
    }
    if (status != avutil.AVERROR_EAGAIN() && status != avutil.AVERROR_EOF) {
      fault();
    }
  }

  private void fault() throws IOException {
    if (output == null) {
      faultBeforeOutput = true;
    } else {
      output.timeline.fault();
    }
  }

  private void place() throws IOException {
    double stamp = container.seconds(frame.pts()) + mp3Clock.lost();
    if (output == null) {
      output = begin(Double.isNaN(stamp) ? 0 : stamp);
    }
    // Some muxers stretch the first frame instead, and stamp the others as they sound.
    if (frames++ == 1 && stamp - firstPacket > 1.5 * frame.nb_samples() / frame.sample_rate()) {
      delay = 0;
    }
    float[][] samples = converter.convert(frame);
    if (samples == null) {
      fault();
      return;
    }
    Block block = new Block(stamp - output.origin - delay, samples);
    if (container.is("ogg")) {
      output.pages.add(block, packet.pos());
    } else {
      output.timeline.add(block);
    }
  }

  private Output begin(double stamp) throws IOException {
    int rate = frame.sample_rate();
    int channels = frame.ch_layout().nb_channels();
    String fault = AudioChecks.formatFault(channels, rate);
    if (fault != null) {
      throw new BadInputException(file, fault);
    }
    boolean lostStart = container.hasLostItsStart(ends);
    double first = faultBeforeOutput && firstPacket < stamp ? firstPacket : stamp;
    double origin = lostStart ? 0 : container.origin(first);
    // Where the file states its encoder's delay, FFmpeg has skipped it, or stamped it before 0.
    boolean unskipped = Math.abs(stamp - firstPacket) < 1e-4 && Math.abs(stamp - origin) < 1e-4;
    if (lostStart ? container.stream().codecpar().initial_padding() == 0 : unskipped) {
      delay = (double) leastDelay() / rate;
    }
    Placement placement =
        new Placement(FrameConverter.speakers(frame.ch_layout()), container.timecode());
    AudioWriter writer = AudioWriter.wav(wav, Float.SIZE, rate, channels, placement);
    double jitter = codecId == avcodec.AV_CODEC_ID_VORBIS ? VORBIS_JITTER_SECONDS : JITTER_SECONDS;
    Timeline timeline = new Timeline(file, writer, rate, jitter);
    if (faultBeforeOutput || lostStart) {
      timeline.fault();
    }
    return new Output(writer, timeline, new OggPages(timeline, rate), origin);
  }

  /** The samples by which the codec is sure to delay the sound. AAC's is one frame. */
  private int leastDelay() {
    int stated = container.is("caf") ? Chunks.cafDelay(file) : 0;
    if (stated > 0) {
      return stated;
    }
    if (codecId == avcodec.AV_CODEC_ID_MP3) {
      return MP3_DELAY + (ends.isByLame() ? LAME_DELAY : 0);
    }
    return codecId == avcodec.AV_CODEC_ID_AAC ? frame.nb_samples() : 0;
  }

  /** Gives the warnings. */
  private List<String> finish(double promisedEnd) throws IOException {
    if (output == null) {
      throw new BadInputException(file, "holds no audio that can be read");
    }
    double promised = promisedEnd - output.origin - delay;
    Timeline timeline = output.timeline;
    if (container.is("ogg")) {
      AVCodecParameters parameters = container.stream().codecpar();
      output.pages.release(
          promised - (double) parameters.initial_padding() / parameters.sample_rate());
    }
    timeline.settle();
    if (timeline.seconds() == 0) {
      throw new BadInputException(file, "holds no audio that can be read");
    }
    List<String> warnings =
        new ArrayList<>(
            timeline.damage(container.isTimed() || (container.is("mp3") && mp3Clock.isExact())));
    String end = Findings.seconds(timeline.seconds());
    double reached = Math.max(timeline.seconds(), container.reached() - output.origin);
    if (reached < promised - MISSING_SECONDS) {
      warnings.add(
          "ends early, after "
              + end
              + " of the "
              + Findings.seconds(promised)
              + " that its header promises");
    } else if (container.is("ogg") && !ends.closesOgg()) {
      warnings.add("ends early, after " + end + ": its last page is missing or damaged");
    } else if (timeline.endsInFault() && !ends.isTagged() && !(reached > promised - 0.001)) {
      warnings.add("is damaged or cut off at its end, after " + end);
    }
    return warnings;
  }

  @Override
  public void close() throws IOException {
    converter.close();
    avutil.av_frame_free(frame);
    avcodec.av_packet_free(packet);
    avcodec.avcodec_free_context(codec);
    if (output != null) {
      output.writer.close();
    }
  }
}
