package io.drumfactor.engine.transcribe.hits;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.kit.KitFile;
import io.drumfactor.engine.kit.Templates;
import io.drumfactor.engine.kit.View;
import io.drumfactor.engine.label.Label;
import io.drumfactor.engine.run.Limits;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.engine.spectrum.FrontEnd;
import io.drumfactor.engine.spectrum.Spectrogram;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.nmf.method.FitOptions;
import io.drumfactor.nmf.method.Fitting;
import io.drumfactor.nmf.method.PartiallyFixedNmf;
import io.drumfactor.nmf.model.Fit;
import io.drumfactor.nmf.model.Observations;
import io.drumfactor.nmf.model.Options;
import io.drumfactor.nmf.model.Start;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Transcription by partially fixed NMF. */
public record PfnmfTranscription(
    @Nullable Templates ownKit, DrumSelection roster, Settings settings, Kernels kernels) {
  private static final List<String> PAPERS_DRUMS =
      Label.texts(Label.KICK, Label.SNARE, Label.HIHAT);

  private static final int MOST_ITERATIONS = 300;

  public record Settings(
      int harmonicRank, double threshold, double windowSeconds, boolean picksRise, long seed) {}

  /** Every label that can be given with this kit. */
  public static List<String> labels(@Nullable Templates ownKit) {
    return ownKit != null ? ownKit.labels() : PAPERS_DRUMS;
  }

  public Detection run(Recording recording, Steps steps) {
    Templates kit = ownKit != null ? ownKit : KitFile.builtIn();
    List<String> drums = roster.among(labels(ownKit));
    FrontEnd frontEnd = View.SPECTRUM.frontEnd();
    int frames = frontEnd.framing().frames(recording.seconds());
    int components = drums.size() + settings.harmonicRank();
    Limits.requireRoomForAudio(frontEnd.bins(), frames, components, 1, kernels);

    steps.until(0.2).begin("spectrogram");
    Spectrogram spectrogram = frontEnd.analyse(recording, kernels.workers(), steps);

    steps.until(0.85).begin("factorize");
    float[] spectra =
        kit.arrange(View.SPECTRUM, drums.stream().mapToInt(kit.labels()::indexOf).toArray(), 1);
    for (int from = 0; from < spectra.length; from += frontEnd.bins()) {
      int to = from + frontEnd.bins();
      Rows.scaleAboveFloor(
          spectra, from, to, 1 / Math.max((float) Rows.sum(spectra, from, to), Kernels.FLOOR));
    }
    Options options =
        Options.NONE
            .with(FitOptions.COMPONENTS, components)
            .with(FitOptions.START, Start.NONE.withTemplates(spectra))
            .with(FitOptions.ITERATIONS, MOST_ITERATIONS)
            .with(FitOptions.SEED, settings.seed());
    Observations matrix =
        Observations.dense(spectrogram.values(), frontEnd.bins(), frames, new BitSet());
    Fit fit = new Fitting(new PartiallyFixedNmf(), options, matrix, kernels).fit(steps::reached);

    steps.until(0.9).begin("pick");
    PfnmfPicker picker = new PfnmfPicker(fit.model(), drums.size(), frontEnd.framing(), settings);
    List<Hit> hits = new ArrayList<>();
    for (int drum = 0; drum < drums.size(); drum++) {
      hits.addAll(hits(picker.peaks(drum), drums.get(drum), recording));
      steps.reached((drum + 1.0) / drums.size());
    }
    hits.sort(Hit.IN_ORDER);
    List<String> labels = new ArrayList<>(drums);
    for (int free = 1; free <= settings.harmonicRank(); free++) {
      labels.add("harmonic-" + free);
    }
    return new Detection(hits, fit, spectrogram, labels);
  }

  private static List<Hit> hits(List<PfnmfPicker.Peak> peaks, String label, Recording recording) {
    int[] velocities =
        Velocities.of(peaks.stream().mapToDouble(PfnmfPicker.Peak::height).toArray());
    List<Hit> hits = new ArrayList<>();
    for (int i = 0; i < velocities.length; i++) {
      double seconds = SharpestRise.near(recording, peaks.get(i).seconds());
      hits.add(new Hit(recording.startSeconds() + seconds, label, velocities[i]));
    }
    return hits;
  }
}
