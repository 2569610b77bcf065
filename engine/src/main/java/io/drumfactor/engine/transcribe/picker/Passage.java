package io.drumfactor.engine.transcribe.picker;

/**
 * The frames from {@code first} to {@code end} of a recording that has {@code frames}. They are
 * read with margins, from frame {@code from} on. All passages of a recording are read at one
 * length, so that they can share buffers.
 */
record Passage(int first, int end, int from, int length, int frames) {
  /**
   * The kit adapts anew to each passage. With its margins it is as long as the longest that the
   * network was trained on.
   */
  private static final int MOST_FRAMES = 780;

  private static final int MARGIN = 60;

  static int count(int frames) {
    return Math.ceilDiv(frames, MOST_FRAMES);
  }

  static Passage of(long index, int frames) {
    int count = count(frames);
    int length = Math.min(frames, Math.ceilDiv(frames, count) + 2 * MARGIN);
    int first = (int) (frames * index / count);
    return new Passage(
        first,
        (int) (frames * (index + 1) / count),
        Math.clamp(first - MARGIN, 0, frames - length),
        length,
        frames);
  }

  float[] cut(float[] whole) {
    float[] part = new float[whole.length / frames * length];
    for (int row = 0; row < whole.length / frames; row++) {
      System.arraycopy(whole, row * frames + from, part, row * length, length);
    }
    return part;
  }

  void paste(float[] part, float[] whole) {
    for (int row = 0; row < whole.length / frames; row++) {
      System.arraycopy(part, row * length + first - from, whole, row * frames + first, end - first);
    }
  }
}
