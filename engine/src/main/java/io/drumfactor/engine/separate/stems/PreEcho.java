package io.drumfactor.engine.separate.stems;

import io.drumfactor.engine.spectrum.Stft;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.fft.Fourier;
import java.util.Arrays;
import java.util.BitSet;

/**
 * What was cut from before the attacks in one channel. Masks add up to 1, so it is just what the
 * sounds that were already ringing have lost, and it goes back to them.
 */
final class PreEcho {
  /**
   * The frame this far back ends where the current one is centred, and has not heard the attack.
   */
  private static final int EARLIER = Stft.OVERLAP / 2;

  /**
   * Where the earlier sounds are fainter than this share of the cut, it cannot be theirs, and
   * stays.
   */
  private static final float DOUBT = 0.6f;

  private final Masks masks;
  private final int channel;
  private final Frame[] frames;

  /**
   * One frame of the cut.
   *
   * @param earlierShare by group, how much of it goes to the earlier sounds
   */
  private record Frame(float[] spectrum, float[] earlierShare) {}

  PreEcho(Mixture mixture, Masks masks, int channel, float[] removed) {
    this.masks = masks;
    this.channel = channel;
    Stft stft = mixture.stft();
    frames = new Frame[mixture.frames()];
    Fourier fourier = stft.fourier();
    BitSet hopsWithCut = new BitSet();
    for (int from = 0; from < removed.length; from += stft.hop()) {
      hopsWithCut.set(from / stft.hop(), Rows.peak(removed, from, from + stft.hop()) > 0);
    }
    for (int frame = EARLIER; frame < frames.length; frame++) {
      int next = hopsWithCut.nextSetBit(frame);
      if (next >= 0 && next < frame + Stft.OVERLAP) {
        frames[frame] = new Frame(new float[stft.size()], new float[mixture.groups().count()]);
        stft.analyse(fourier, removed, frame, frames[frame].spectrum());
      }
    }
    fourier.finish();
    float[] powers = new float[stft.bins()];
    for (int frame = 0; frame < frames.length; frame++) {
      Frame cut = frames[frame];
      if (cut != null) {
        Arrays.fill(powers, 0);
        Stft.addPowers(cut.spectrum(), powers);
        mixture.groups().magnitudes(powers, cut.earlierShare(), 0, 1);
        masks.shareAgainst(channel, frame - EARLIER, DOUBT / mixture.peak(), cut.earlierShare());
      }
    }
  }

  /**
   * Adds a drum's part of the cut to its spectrum. The filter holds that drum's mask, and is
   * changed.
   */
  void giveBack(int drum, int frame, Filter filter, float[] spectrum) {
    Frame cut = frames[frame];
    if (cut != null) {
      masks.ofPart(drum, channel, frame - EARLIER, filter.otherMask);
      blend(filter.mask, filter.otherMask, cut.earlierShare());
      filter.apply(cut.spectrum(), filter.spectrum);
      Rows.add(spectrum, filter.spectrum);
    }
  }

  private static void blend(float[] mask, float[] earlier, float[] shares) {
    for (int i = 0; i < mask.length; i++) {
      mask[i] += shares[i] * (earlier[i] - mask[i]);
    }
  }
}
