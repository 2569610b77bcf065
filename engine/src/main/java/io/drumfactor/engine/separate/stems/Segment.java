package io.drumfactor.engine.separate.stems;

import io.drumfactor.engine.spectrum.Stft;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.fft.Fourier;
import java.util.List;

/**
 * Some seconds of a recording, separated.
 *
 * @param stems [drum][channel][sample], as long as the mixture. They may be silent before the first
 *     frame that was wanted
 * @param attacks each drum's hits, moved onto their attacks
 */
record Segment(Mixture mixture, ScoredModel model, float[][][] stems, int[][] attacks) {

  static Segment separate(
      Mixture mixture,
      List<ActiveDrum> players,
      Sharing sharing,
      int firstWanted,
      StemSettings settings,
      Workers workers) {
    int[][] onsets = players.stream().map(ActiveDrum::onsets).toArray(int[][]::new);

    Masks masks = new Masks(mixture, sharing, onsets, settings.maskExponent(), workers);
    boolean averages = settings.learnedMasks() && settings.restoresTransients();
    Repeats repeats = new Repeats(mixture, masks, players, averages, workers);
    Transients transients = new Transients(mixture, masks, repeats, onsets, settings, workers);
    int channels = mixture.channels();
    PreEcho[] preEchoes = new PreEcho[channels];
    workers.run(
        channels,
        (channel, worker) ->
            preEchoes[channel] = new PreEcho(mixture, masks, channel, transients.removed(channel)));
    float[][][] stems = new float[onsets.length][channels][];
    workers.run(
        onsets.length * channels,
        (task, worker) -> {
          int drum = task / channels;
          int channel = task % channels;
          stems[drum][channel] =
              !settings.restoresTransients() && settings.phaseIterations() > 0
                  ? griffinLim(mixture, masks, drum, channel, settings.phaseIterations())
                  : masked(mixture, masks, repeats, drum, channel, preEchoes[channel], firstWanted);
          transients.repair(drum, channel, stems[drum][channel]);
        });
    return new Segment(mixture, sharing.model(), stems, transients.attacks());
  }

  private static float[] masked(
      Mixture mixture,
      Masks masks,
      Repeats repeats,
      int drum,
      int channel,
      PreEcho preEcho,
      int first) {
    Stft stft = mixture.stft();
    Filter filter = new Filter(mixture);
    float[] spectrum = new float[stft.size()];
    float[] stem = new float[stft.span(mixture.frames())];
    Fourier fourier = stft.fourier();
    for (int frame = first; frame < mixture.frames(); frame++) {
      masks.ofPart(drum, channel, frame, filter.mask);
      if (filter.passesAnything()) {
        filter.apply(mixture.spectra()[channel][frame], spectrum);
        repeats.change(drum, channel, frame, spectrum);
        preEcho.giveBack(drum, frame, filter, spectrum);
        stft.synthesise(fourier, spectrum, frame, stem);
      }
    }
    fourier.finish();
    return stem;
  }

  private static float[] griffinLim(
      Mixture mixture, Masks masks, int drum, int channel, int iterations) {
    Filter filter = new Filter(mixture);
    float[][] spectra = new float[mixture.frames()][mixture.stft().size()];
    for (int frame = 0; frame < spectra.length; frame++) {
      masks.ofPart(drum, channel, frame, filter.mask);
      filter.apply(mixture.spectra()[channel][frame], spectra[frame]);
    }
    PhaseRestorer restorer = new PhaseRestorer(mixture.stft(), spectra, 0);
    restorer.iterate(iterations);
    return restorer.signal();
  }
}
