package io.drumfactor.engine.neural;

/** The channels that a run of residual layers adds to, each reading their rectified values. */
public final class Trunk {
  public final Channels sums;

  /** A layer reads one while it writes the other. */
  private Channels rectified;

  private Channels spare;

  public Trunk(int channels, int columns) {
    sums = Channels.of(channels, columns);
    rectified = Channels.of(channels, columns);
    spare = Channels.of(channels, columns);
  }

  /** max(sums, 0). */
  public Channels rectified() {
    return rectified;
  }

  /** Swaps the rectified channels for those that the next layer is to write, and returns those. */
  public Channels turn() {
    Channels last = rectified;
    rectified = spare;
    spare = last;
    return rectified;
  }

  /** Adds channels of the same size, whose margins hold zeros. */
  public void add(Channels term) {
    float[] values = sums.values();
    float[] others = term.values();
    float[] out = rectified.values();
    for (int i = 0; i < values.length; i++) {
      values[i] += others[i];
      out[i] = 0.5f * (Math.abs(values[i]) + values[i]);
    }
  }
}
