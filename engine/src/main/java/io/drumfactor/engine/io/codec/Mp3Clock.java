package io.drumfactor.engine.io.codec;

import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Finds what damage took from an MP3 file, which has no timestamps. FFmpeg hands over all that lies
 * between two good frames as one packet. At a constant bit rate, its size tells its time.
 */
final class Mp3Clock {
  /** Fewer frames of one size may be the silent start of a file with a variable rate. */
  private static final int FEWEST_FRAMES = 20;

  /** Frames differ by a byte of padding. */
  private static final double PADDING_BYTES = 1.5;

  /** What a packet holds. */
  enum Content {
    FRAME,
    /** Files that were joined end to end have tags between them. */
    TAG,
    DAMAGE
  }

  private final double bytesPerSecond;
  private boolean constant = true;
  private int frames;
  private int header;
  private double damagedBytes;
  private int damagedPackets;
  private double lost;

  Mp3Clock(long bitRate, boolean saidToBeConstant) {
    bytesPerSecond = bitRate / 8.0;
    frames = saidToBeConstant ? FEWEST_FRAMES : 0;
  }

  /**
   * Takes each packet by its first three bytes and its size. FFmpeg says it lasts {@code seconds}.
   */
  Content take(byte[] start, int bytes, double seconds) {
    double frameBytes = bytesPerSecond * seconds;
    // The sync word and the layer, which every frame of a file shares.
    int own = (start[0] << Byte.SIZE | (start[1] & 0xFF)) & 0xFFE6;
    header = header == 0 && own > 0xFFE0 ? own : header;
    if (own == header && header != 0) {
      constant &= Math.abs(bytes - frameBytes) < PADDING_BYTES;
      frames++;
      if (damagedPackets > 0) {
        countDamage(frameBytes, seconds);
      }
      return Content.FRAME;
    } else if (List.of("ID3", "TAG", "APE")
        .contains(new String(start, StandardCharsets.ISO_8859_1))) {
      lost -= seconds;
      return Content.TAG;
    }
    damagedBytes += bytes;
    damagedPackets++;
    return Content.DAMAGE;
  }

  /** What is no whole number of frames has had bytes cut out, and nobody knows how many. */
  private void countDamage(double frameBytes, double seconds) {
    constant &=
        frames > FEWEST_FRAMES
            && Math.abs(Math.IEEEremainder(damagedBytes, frameBytes)) < PADDING_BYTES;
    if (constant) {
      lost += (Math.rint(damagedBytes / frameBytes) - damagedPackets) * seconds;
    }
    damagedBytes = 0;
    damagedPackets = 0;
  }

  /** The seconds by which FFmpeg's timestamps have fallen behind so far. */
  double lost() {
    return lost;
  }

  boolean isExact() {
    return constant;
  }
}
