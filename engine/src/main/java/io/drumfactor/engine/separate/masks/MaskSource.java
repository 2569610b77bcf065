package io.drumfactor.engine.separate.masks;

import io.drumfactor.engine.transcribe.picker.Voice;
import org.jspecify.annotations.Nullable;

/**
 * All the drums of one voice, or what is no drum.
 *
 * @param kind a voice's index, {@link #UNKNOWN_DRUM} or {@link #NO_DRUM}
 * @param hits the frames, with their fractions, that are centred on its hits, in order
 * @param shares [bands, frames]: how much of the mixture's power the NMFD gives it
 */
public record MaskSource(int kind, double[] hits, float[] shares) {
  public static final int UNKNOWN_DRUM = Voice.ALL.size();
  public static final int NO_DRUM = UNKNOWN_DRUM + 1;
  static final int KINDS = NO_DRUM + 1;

  public static int kindOf(@Nullable Voice voice) {
    return voice == null ? UNKNOWN_DRUM : voice.index();
  }
}
