package io.drumfactor.engine.io.audio;

import io.drumfactor.engine.Placement;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** What a WAV file that we write holds, and the header that says so. */
record WavFormat(SampleFormat samples, int sampleRate, int channels, Placement placement) {
  private static final int DS64_BYTES = 28;
  private static final int BEXT_BYTES = 602;
  private static final int UNKNOWN_SIZE = (int) WavHeader.UNKNOWN_SIZE;
  private static final int CENTRE = 0x4;
  private static final int LEFT_AND_RIGHT = 0x3;

  /** What follows the format's tag in the GUID of an extensible format. */
  private static final String GUID_END = "000000001000800000aa00389b71";

  int frameBytes() {
    return channels * samples.bytes();
  }

  /** Writes from the buffer's start. The length does not depend on the frames. */
  void putHeader(ByteBuffer out, long frames, long maxRiffBytes) {
    putChunks(out, frames, 0, false);
    long dataBytes = frames * frameBytes();
    long riffBytes = out.position() - 8 + dataBytes + dataBytes % 2;
    putChunks(out.clear(), frames, riffBytes, riffBytes >= maxRiffBytes);
  }

  private void putChunks(ByteBuffer out, long frames, long riffBytes, boolean wide) {
    long dataBytes = frames * frameBytes();
    putName(out, wide ? "RF64" : "RIFF").putInt(wide ? UNKNOWN_SIZE : (int) riffBytes);
    putName(out, "WAVE");
    // A JUNK chunk holds the place of ds64, so that the samples never have to move.
    putName(out, wide ? "ds64" : "JUNK").putInt(DS64_BYTES);
    if (wide) {
      out.putLong(riffBytes).putLong(dataBytes).putLong(frames).putInt(0);
    } else {
      out.put(new byte[DS64_BYTES]);
    }
    putFormat(out);
    if (samples.isFloat()) {
      // Every format but PCM needs a frame count.
      putName(out, "fact").putInt(Integer.BYTES).putInt(wide ? UNKNOWN_SIZE : (int) frames);
    }
    if (placement.timecode().isPresent()) {
      int body = putName(out, "bext").putInt(BEXT_BYTES).position();
      out.put(new byte[BEXT_BYTES])
          .putLong(body + WavHeader.TIMECODE_AT, placement.timecode().getAsLong());
    }
    putName(out, "data").putInt(wide ? UNKNOWN_SIZE : (int) dataBytes);
  }

  /** More programs read the plain format, so it stays for plain mono and stereo. */
  private void putFormat(ByteBuffer out) {
    int speakers = placement.speakers();
    boolean plain =
        speakers == 0 || (channels <= 2 && speakers == (channels == 1 ? CENTRE : LEFT_AND_RIGHT));
    short tag = (short) (samples.isFloat() ? WavHeader.TAG_FLOAT : WavHeader.TAG_PCM);
    short bits = (short) (8 * samples.bytes());
    putName(out, "fmt ")
        .putInt(!plain ? WavHeader.EXTENSIBLE_FORMAT_BYTES : samples.isFloat() ? 18 : 16);
    out.putShort(plain ? tag : (short) WavHeader.TAG_EXTENSIBLE).putShort((short) channels);
    out.putInt(sampleRate).putInt(sampleRate * frameBytes());
    out.putShort((short) frameBytes()).putShort(bits);
    if (!plain) {
      out.putShort((short) (WavHeader.EXTENSIBLE_FORMAT_BYTES - 18))
          .putShort(bits)
          .putInt(speakers);
      out.putShort(tag).put(HexFormat.of().parseHex(GUID_END));
    } else if (samples.isFloat()) {
      out.putShort((short) 0);
    }
  }

  private static ByteBuffer putName(ByteBuffer out, String name) {
    return out.put(name.getBytes(StandardCharsets.US_ASCII));
  }
}
