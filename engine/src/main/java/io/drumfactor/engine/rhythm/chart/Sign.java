package io.drumfactor.engine.rhythm.chart;

/**
 * What a note shows on the page, as a key. Its two methods are written out, since a record's own
 * take longer to link than a song's whole chart takes to make.
 */
record Sign(int step, String label, Note.Force force, boolean flam) {
  /** For a drum on a step, however it is struck. */
  static Sign plain(int step, String label) {
    return new Sign(step, label, Note.Force.PLAIN, false);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Sign sign
        && step == sign.step
        && force == sign.force
        && flam == sign.flam
        && label.equals(sign.label);
  }

  @Override
  public int hashCode() {
    return 31 * label.hashCode() + step;
  }
}
