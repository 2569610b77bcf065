package io.drumfactor.engine.separate.stems;

import io.drumfactor.engine.spectrum.Stft;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.fft.Fourier;
import java.util.Arrays;
import java.util.List;

/**
 * A mask cannot part a kick from a bass in the same bin, but the kick's waveform can, since it
 * repeats. Each drum with a skin gets its {@link MeanStroke}, and the masks divide only what is
 * left. This holds the difference that it makes to each drum's low bins.
 */
final class Repeats {
  /** However well its mean explains a drum, this share of its power is taken to vary. */
  private static final float VARYING = 0.1f;

  /** A frame with this much of a mean gets it all, since other sounds may cancel some of it. */
  private static final float FULLY_HEARD = 0.5f;

  private final Mixture mixture;
  private final Masks masks;
  private final LowBand band;
  private final float[] everything;

  /** [drum][channel][frame], packed. A drum whose strokes are not averaged has no channels. */
  private final float[][][][] means;

  /** [channel][frame][drum], packed. A frame in which no mean sounds has no drums. */
  private final float[][][][] changes;

  Repeats(Mixture mixture, Masks masks, List<ActiveDrum> players, boolean wanted, Workers workers) {
    this.mixture = mixture;
    this.masks = masks;
    band = new LowBand(mixture);
    everything = Rows.filled(band.values(), 1);
    means = new float[players.size()][0][][];
    changes = new float[mixture.channels()][mixture.frames()][0][];
    if (wanted) {
      workers.run(means.length, (drum, worker) -> average(drum, players.get(drum)));
      workers.run(
          Math.ceilDiv(mixture.frames(), Mixture.BATCH),
          (batch, worker) -> new Division().divide(batch * Mixture.BATCH));
    }
  }

  /** How many floats at the start of a spectrum can change. */
  int values() {
    return band.values();
  }

  /** Adds the difference to a drum's masked spectrum. */
  void change(int drum, int channel, int frame, float[] spectrum) {
    change(drum, channel, frame, everything, spectrum);
  }

  /** Adds a share of each of its values. */
  void change(int drum, int channel, int frame, float[] shares, float[] spectrum) {
    if (changes[channel][frame].length > 0) {
      float[] change = changes[channel][frame][drum];
      for (int i = 0; i < change.length; i++) {
        spectrum[i] += shares[i] * change[i];
      }
    }
  }

  private void average(int drum, ActiveDrum player) {
    if (player.isMetal() || player.onsets().length < MeanStroke.FEWEST_STROKES) {
      return;
    }
    float[][] masked = new float[mixture.channels()][];
    Arrays.setAll(masked, channel -> signal(drum, channel));
    MeanStroke mean = new MeanStroke(Strokes.linedUp(masked, player.onsets(), band), band);
    means[drum] = new float[masked.length][][];
    for (int channel = 0; channel < masked.length; channel++) {
      float[] heard = masked[channel].clone();
      if (masks.parts() > means.length) {
        Rows.add(heard, signal(means.length, channel));
      }
      means[drum][channel] = band.stft().analyse(mean.played(masked[channel], heard));
    }
  }

  private float[] signal(int part, int channel) {
    Stft stft = band.stft();
    float[] signal = new float[stft.span(mixture.frames())];
    float[] mask = new float[mixture.groups().count()];
    float[] gains = new float[band.values()];
    float[] spectrum = new float[stft.size()];
    Fourier fourier = stft.fourier();
    for (int frame = 0; frame < mixture.frames(); frame++) {
      masks.ofPart(part, channel, frame, mask);
      mixture.groups().spreadLowest(mask, gains);
      float[] whole = mixture.spectra()[channel][frame];
      for (int i = 0; i < gains.length; i++) {
        spectrum[i] = whole[i] * gains[i];
      }
      stft.synthesise(fourier, spectrum, frame, signal);
    }
    fourier.finish();
    return signal;
  }

  /** One thread's room. Rows are as long as the low band's packed spectrum. */
  private final class Division {
    private final int values = band.values();
    private final float[] mask = new float[mixture.groups().count()];
    private final float[][] before = new float[masks.parts()][values];
    private final float[][] varying = new float[masks.parts()][values];
    private final float[] powers = new float[values];
    private final float[] meanPowers = new float[values];
    private final float[] total = new float[values];
    private final float[] left = new float[values];

    void divide(int first) {
      for (int frame = first; frame < Math.min(mixture.frames(), first + Mixture.BATCH); frame++) {
        for (int channel = 0; channel < mixture.channels(); channel++) {
          divide(channel, frame);
        }
      }
    }

    private void divide(int channel, int frame) {
      float[] whole = mixture.spectra()[channel][frame];
      float[][] own = new float[before.length][0];
      boolean any = false;
      for (int drum = 0; drum < means.length; drum++) {
        if (means[drum].length > 0 && Rows.peak(means[drum][channel][frame], 0, values) > 0) {
          own[drum] = asFarAsHeard(means[drum][channel][frame], whole);
          any = true;
        }
      }
      if (!any) {
        return;
      }
      System.arraycopy(whole, 0, left, 0, values);
      powersOf(whole, powers);
      Arrays.fill(total, 0);
      for (int part = 0; part < before.length; part++) {
        masks.ofPart(part, channel, frame, mask);
        mixture.groups().spreadLowest(mask, before[part]);
        System.arraycopy(before[part], 0, varying[part], 0, values);
        if (own[part].length > 0) {
          Rows.subtract(left, own[part]);
          takeOut(own[part], varying[part]);
        }
        Rows.add(total, varying[part]);
      }
      for (int i = 0; i < values; i++) {
        left[i] /= total[i] + Kernels.FLOOR;
      }
      changes[channel][frame] = new float[means.length][];
      for (int drum = 0; drum < means.length; drum++) {
        changes[channel][frame][drum] = change(whole, own[drum], before[drum], varying[drum]);
      }
    }

    /** A stroke that is damped or muted must not get the others' tail. Scales the mean in place. */
    private float[] asFarAsHeard(float[] mean, float[] whole) {
      float shared = 0;
      float energy = Kernels.FLOOR;
      for (int i = 0; i < values; i++) {
        shared += mean[i] * whole[i];
        energy += mean[i] * mean[i];
      }
      Rows.map(mean, Math.clamp(shared / energy / FULLY_HEARD, 0, 1), 0);
      return mean;
    }

    /** Lowers a drum's share of the power by what its mean explains. */
    private void takeOut(float[] mean, float[] shares) {
      powersOf(mean, meanPowers);
      for (int i = 0; i < values; i++) {
        float explained = meanPowers[i] / powers[i];
        shares[i] = Math.max(shares[i] - explained, VARYING * Math.min(explained, shares[i]));
      }
    }

    private float[] change(float[] whole, float[] mean, float[] oldMask, float[] shares) {
      float[] change = Arrays.copyOf(mean, values);
      for (int i = 0; i < values; i++) {
        change[i] += shares[i] * left[i] - oldMask[i] * whole[i];
      }
      // The Nyquist bin is packed here, and is not low.
      change[1] = 0;
      return change;
    }

    private void powersOf(float[] spectrum, float[] out) {
      for (int i = 0; i < values; i += 2) {
        out[i] = spectrum[i] * spectrum[i] + spectrum[i + 1] * spectrum[i + 1] + Float.MIN_NORMAL;
        out[i + 1] = out[i];
      }
    }
  }
}
