package io.drumfactor.cli.audio;

/**
 * Finds what damage took from an MP3 file, which has no timestamps. FFmpeg hands over all that lies
 * between two good frames as one packet. At a constant bit rate, its size tells its time.
 */
final class Mp3Clock {
  /** Fewer frames of one size may be the silent start of a file with a variable rate. */
  private static final int FEWEST_FRAMES = 20;

  private final double bytesPerSecond;
  private boolean constant = true;
  private int frames;
  private double lost;

  Mp3Clock(long bitRate) {
    bytesPerSecond = bitRate / 8.0;
  }

  /** Takes each packet, which FFmpeg says lasts {@code seconds}. Says whether it holds damage. */
  boolean isDamaged(byte[] start, int bytes, double seconds) {
    double frameBytes = bytesPerSecond * seconds;
    boolean isFrame = start[0] == (byte) 0xFF && (start[1] & 0xE0) == 0xE0;
    if (isFrame) {
      constant &= Math.abs(bytes - frameBytes) < 1.5;
      frames++;
      return false;
    }
    // Files that were joined end to end have tags between them.
    boolean isTag = start[0] == 'I' || start[0] == 'T' || start[0] == 'A';
    constant &= !isTag && frames >= FEWEST_FRAMES;
    if (constant) {
      lost += (Math.rint(bytes / frameBytes) - 1) * seconds;
    }
    return true;
  }

  /** The seconds by which FFmpeg's timestamps have fallen behind so far. */
  double lost() {
    return lost;
  }

  boolean isExact() {
    return constant;
  }
}
