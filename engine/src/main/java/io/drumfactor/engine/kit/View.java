package io.drumfactor.engine.kit;

import io.drumfactor.engine.spectrum.FrontEnd;
import java.util.Locale;

/** The forms in which a kit holds each drum. Their names and shapes are part of the file format. */
public enum View {
  MEL(FrontEnd.MEL, 100, 2),
  STFT(FrontEnd.STFT, 50, 1),
  BANDS(FrontEnd.BANDS, 20, 1),
  /** One spectrum: the median over strokes of their first 80 ms, each scaled to a sum of 1. */
  SPECTRUM(FrontEnd.STFT, 1, 0);

  private final FrontEnd frontEnd;
  private final int lags;

  private final int attackLag;

  View(FrontEnd frontEnd, int lags, int attackLag) {
    this.attackLag = attackLag;
    this.frontEnd = frontEnd;
    this.lags = lags;
  }

  public FrontEnd frontEnd() {
    return frontEnd;
  }

  public int bins() {
    return frontEnd.bins();
  }

  public int lags() {
    return lags;
  }

  /**
   * The lag that is centred on the attack. No lag before it is silent: that one could never grow.
   */
  public int attackLag() {
    return attackLag;
  }

  /** The number of values for one drum. */
  public int size() {
    return bins() * lags;
  }

  String arrayName() {
    return name().toLowerCase(Locale.ROOT);
  }
}
