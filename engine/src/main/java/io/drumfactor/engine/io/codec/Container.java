package io.drumfactor.engine.io.codec;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.io.audio.AudioChecks;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVDictionaryEntry;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;

/** One audio track of a file, as FFmpeg's packets, and what the file says of its times. */
final class Container implements AutoCloseable {
  /** Those that hold their own samples: no playlist, and nothing that names another file. */
  static final String FORMATS = "flac,mp3,ogg,mov,matroska,aac,wav,w64,aiff,caf";

  /** Where FFmpeg keeps a Broadcast WAV's timecode, in any container. */
  static final String TIMECODE_TAG = "TIME_REFERENCE";

  /** Vorbis's first packet holds no sound, and Matroska moves all else later by up to this. */
  static final double VORBIS_LEAD_SECONDS = 0.04;

  /** Audio alone that starts later is a piece of a stream, whose clock began elsewhere. */
  private static final double LATEST_START_SECONDS = 10;

  private static final Pattern GAPLESS = Pattern.compile("\\s*\\p{XDigit}+ 0*(\\p{XDigit}{1,6}) ");

  private static final double LOST_START_SECONDS = 0.05;

  private final Path file;
  private final AVFormatContext context;
  private final String format;
  private final AVStream stream;
  private final List<String> notes;
  private boolean hasVideo;
  private double reached;
  private long firstPosition = -1;

  private Container(Path file, AVFormatContext context, int track) {
    this.file = file;
    this.context = context;
    format = context.iformat().name().getString().replaceAll(",.*", "");
    int best =
        avformat.av_find_best_stream(context, avutil.AVMEDIA_TYPE_AUDIO, -1, -1, (AVCodec) null, 0);
    List<AVStream> audio = new ArrayList<>();
    List<String> names = new ArrayList<>();
    int usual = 1;
    boolean hasUsual = false;
    for (int index = 0; index < context.nb_streams(); index++) {
      AVStream each = context.streams(index);
      int type = each.codecpar().codec_type();
      boolean cover = (each.disposition() & avformat.AV_DISPOSITION_ATTACHED_PIC) != 0;
      hasVideo |= type == avutil.AVMEDIA_TYPE_VIDEO && !cover;
      if (type == avutil.AVMEDIA_TYPE_AUDIO) {
        audio.add(each);
        String language = tag(each.metadata(), "language").replace("und", "");
        names.add((language + " " + tag(each.metadata(), "title")).strip());
        // A phone's spatial track may rank first, in a codec that FFmpeg lacks.
        if (avcodec.avcodec_find_decoder(each.codecpar().codec_id()) != null
            && (index == best || !hasUsual)) {
          usual = audio.size();
          hasUsual = true;
        }
      }
    }
    Tracks tracks = new Tracks(names, usual);
    int taken = tracks.choose(file, track);
    stream = audio.get(taken - 1);
    notes = tracks.notes(taken);
    // Matroska gives only the length of the whole, so there the other streams must be seen too.
    for (int index = 0; index < context.nb_streams() && !is("matroska"); index++) {
      if (index != stream.index()) {
        context.streams(index).discard(avcodec.AVDISCARD_ALL);
      }
    }
  }

  static Container open(Path file, int track) {
    avutil.av_log_set_level(avutil.AV_LOG_QUIET);
    AVFormatContext context = new AVFormatContext(null);
    AVDictionary options = new AVDictionary(null);
    avutil.av_dict_set(options, "protocol_whitelist", "file", 0);
    avutil.av_dict_set(options, "format_whitelist", FORMATS, 0);
    try (BytePointer url =
        new BytePointer("file:" + file.toAbsolutePath(), StandardCharsets.UTF_8)) {
      if (avformat.avformat_open_input(context, url, null, options) < 0
          || avformat.avformat_find_stream_info(context, (AVDictionary) null) < 0) {
        throw Findings.unreadable(file);
      }
      return new Container(file, context, track);
    } catch (BadInputException fault) {
      avformat.avformat_close_input(context);
      throw fault;
    } finally {
      avutil.av_dict_free(options);
    }
  }

  private static String tag(AVDictionary tags, String name) {
    AVDictionaryEntry tag = avutil.av_dict_get(tags, name, null, 0);
    return tag == null ? "" : tag.value().getString(StandardCharsets.UTF_8);
  }

  /** By FFmpeg's first name for it, as in {@link #FORMATS}. */
  boolean is(String name) {
    return format.equals(name);
  }

  /** Whether the file has timestamps of its own, which outlast damage. */
  boolean isTimed() {
    return is("flac") || is("ogg") || is("mov") || is("matroska");
  }

  AVStream stream() {
    return stream;
  }

  List<String> notes() {
    return notes;
  }

  /** Of a timestamp of the track, or NaN. */
  double seconds(long timestamp) {
    return seconds(timestamp, stream);
  }

  private static double seconds(long timestamp, AVStream of) {
    return timestamp == avutil.AV_NOPTS_VALUE
        ? Double.NaN
        : timestamp * avutil.av_q2d(of.time_base());
  }

  /** Whether FFmpeg has passed over damage, without a word, on its way to the first packet. */
  boolean hasLostItsStart(FileEnds ends) {
    boolean late = context.start_time() > LOST_START_SECONDS * avutil.AV_TIME_BASE;
    return late && (is("ogg") || is("matroska")) && ends.isBrokenBefore(firstPosition);
  }

  /** The timestamp at which a player starts, if the track's own audio starts at {@code first}. */
  double origin(double first) {
    // FFmpeg skips the delay that Apple's tag states, but stamps the rest as if it had not.
    Matcher gapless = GAPLESS.matcher(tag(context.metadata(), "iTunSMPB"));
    if (gapless.lookingAt()
        && Math.abs(
                first * stream.codecpar().sample_rate() - Integer.parseInt(gapless.group(1), 16))
            < 1) {
      return first;
    }
    boolean vorbis = stream.codecpar().codec_id() == avcodec.AV_CODEC_ID_VORBIS;
    if (vorbis && is("matroska") && stream.start_time() == 0 && first < VORBIS_LEAD_SECONDS) {
      return first;
    }
    if (hasVideo) {
      return Math.max(0, Math.min(first, context.start_time() / (double) avutil.AV_TIME_BASE));
    }
    return (is("mov") || is("matroska")) && first < LATEST_START_SECONDS ? 0 : first;
  }

  OptionalLong timecode() {
    String frames = tag(context.metadata(), TIMECODE_TAG);
    return frames.matches("\\d{1,18}")
        ? OptionalLong.of(Long.parseLong(frames))
        : OptionalLong.empty();
  }

  /** The timestamp at which the header says that it ends. NaN where FFmpeg has only guessed. */
  double promisedEnd() {
    boolean whole = is("matroska");
    long duration = whole ? context.duration() : stream.duration();
    if (duration <= 0
        || context.duration_estimation_method() == avformat.AVFMT_DURATION_FROM_BITRATE) {
      return Double.NaN;
    }
    double start = stream.start_time() > 0 ? seconds(stream.start_time()) : 0;
    double end = whole ? duration / (double) avutil.AV_TIME_BASE : seconds(duration);
    // For these two, what FFmpeg calls the duration is already the end.
    if (!whole && !(is("ogg") && stream.codecpar().codec_id() == avcodec.AV_CODEC_ID_OPUS)) {
      end += start;
    }
    String fault = AudioChecks.lengthFault(Math.max(1, Math.round((end - start) * 1000)), 1000);
    if (fault != null) {
      throw new BadInputException(file, fault);
    }
    return end;
  }

  /** The timestamp that any other stream has come to. */
  double reached() {
    return reached;
  }

  /** Fills the packet with the track's next, unless there is none. */
  boolean next(AVPacket packet) {
    avcodec.av_packet_unref(packet);
    while (avformat.av_read_frame(context, packet) >= 0) {
      firstPosition = firstPosition < 0 ? packet.pos() : firstPosition;
      if (packet.stream_index() == stream.index()) {
        return true;
      } else if (packet.pts() != avutil.AV_NOPTS_VALUE) {
        AVStream other = context.streams(packet.stream_index());
        reached = Math.max(reached, seconds(packet.pts() + packet.duration(), other));
      }
      avcodec.av_packet_unref(packet);
    }
    return false;
  }

  @Override
  public void close() {
    avformat.avformat_close_input(context);
  }
}
