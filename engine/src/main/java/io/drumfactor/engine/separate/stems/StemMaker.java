package io.drumfactor.engine.separate.stems;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.StemSink;
import io.drumfactor.engine.kit.Templates;
import io.drumfactor.engine.run.Limits;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.engine.separate.masks.Clues;
import io.drumfactor.engine.separate.masks.MaskNetwork;
import io.drumfactor.engine.separate.sieve.Sieve;
import io.drumfactor.engine.spectrum.Stft;
import io.drumfactor.engine.transcribe.hits.Detection;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.routing.Routes;
import io.drumfactor.nmf.model.Fit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Separates a recording segment by segment. Each has a model of its own, hears a margin beyond its
 * ends, and fades into the next. A wave of segments is at work at once, while the sink takes the
 * wave before.
 */
public final class StemMaker {
  private static final int SEGMENT_FRAMES = 1300;

  /** Fewer frames at a time where many channels and drums would fill the memory. */
  private static final long SEGMENT_SAMPLES = 24_000_000;

  private static final int FEWEST_SEGMENT_FRAMES = 100;
  private static final int MARGIN_BEFORE = 100;
  private static final int MARGIN_AFTER = 30;

  /** Only so much of the margin becomes audio: what a first hit's one-shot looks back at. */
  private static final int WANTED_BEFORE = 16;

  /** Frames of silence before the first sample and after the last. */
  private static final int PADDING = 8;

  /** Up to this length of the templates, compiling the FFT would cost about what it saves. */
  private static final int LONGEST_DIRECT = 64;

  /** The share of the heap that a wave of segments may take. */
  private static final double WAVE_SHARE = 0.25;

  private final Recording recording;
  private final StemSettings settings;
  private final Kernels kernels;
  private final Workers workers;
  private final Stft stft;
  private final BinGroups groups;
  private final Instrumentation instrumentation;
  private final int frames;
  private final int segments;
  private final int wave;
  private final LostMusic lostMusic;

  /** Whether the last segment that was heard has an accompaniment. */
  private boolean accompanied;

  /** A segment whose model has been fitted. */
  private record Heard(
      int index, Mixture mixture, List<ActiveDrum> players, CandidateFits candidates) {}

  /** All that is kept of a segment until the sink has taken it. */
  private record Finished(Part.Portion[] portions, float[][] residual, Runnable sums) {}

  /** {@code hits} lie inside the recording, in time order. */
  public StemMaker(
      Recording recording,
      List<Hit> hits,
      @Nullable Templates ownKit,
      StemSettings settings,
      Kernels kernels) {
    this(recording, hits, Map.of(), ownKit, settings, kernels);
  }

  /** With what a blind decomposition knows of each label. */
  public StemMaker(
      Recording recording,
      List<Hit> hits,
      Map<String, Guide> guides,
      @Nullable Templates ownKit,
      StemSettings settings,
      Kernels kernels) {
    this.recording = recording;
    this.settings = settings;
    this.kernels =
        settings.templateFrames() <= LONGEST_DIRECT ? Routes.preferringDirect(kernels) : kernels;
    workers = kernels.workers();
    stft = Stft.at(recording.sampleRate());
    groups = new BinGroups(stft.bins(), settings.groupWidth());
    StartingSpectra known =
        new StartingSpectra(ownKit, groups, (double) recording.sampleRate() / stft.size());
    instrumentation =
        new Instrumentation(
            hits,
            guides,
            recording,
            stft.size(),
            settings.startsFlat() ? label -> known.flat() : known::of);
    lostMusic = new LostMusic(recording.startSeconds(), recording.seconds());
    int drums = instrumentation.parts.size();
    frames = (int) Math.ceilDiv(recording.frames(), stft.hop());
    long perFrame = (long) stft.hop() * recording.channels() * (drums + 2 * Stft.OVERLAP);
    int longest = Math.clamp(SEGMENT_SAMPLES / perFrame, FEWEST_SEGMENT_FRAMES, SEGMENT_FRAMES);
    segments = Math.ceilDiv(frames, longest);
    int span = Math.min(longest, frames) + MARGIN_BEFORE + MARGIN_AFTER;
    double ofSound =
        Float.BYTES
            * span
            * (2.0 * perFrame
                + (3.0 * groups.count() + MaskNetwork.VALUES_OF_FRAME) * drums
                + Sieve.VALUES_OF_FRAME);
    double ofWhole = (double) Float.BYTES * (Overview.ROWS + drums) * frames;
    Limits.requireBytesForAudio(ofSound + ofWhole);
    double bytes =
        ofSound
            + densest(hits, (double) span * stft.hop() / recording.sampleRate())
                * Transients.bytesPerHit(stft, recording.channels(), settings);
    Limits.requireBytesForHits(hits.size(), bytes + ofWhole + hits.size() * Limits.BYTES_PER_HIT);
    Limits.requireRoomForAudio(
        groups.count(), span, Math.max(1, drums), settings.templateFrames(), kernels);
    long room = (long) (WAVE_SHARE * Runtime.getRuntime().maxMemory() / bytes);
    // A segment's own tasks keep two threads busy.
    wave = Math.clamp(room, 1, Math.ceilDiv(workers.threads(), 2));
  }

  /** The most hits within so many seconds. */
  private static int densest(List<Hit> hits, double seconds) {
    int most = 0;
    for (int first = 0, last = 0; last < hits.size(); last++) {
      while (hits.get(last).seconds() - hits.get(first).seconds() > seconds) {
        first++;
      }
      most = Math.max(most, last + 1 - first);
    }
    return most;
  }

  /** Sends the stems to the sink, and returns the hits on their attacks. */
  public Detection run(StemNetworks networks, StemSink sink, Steps steps) throws IOException {
    return run(networks, sink, steps, own -> {});
  }

  /** The same, with other work for the thread that has nothing to deliver during the first wave. */
  public Detection run(StemNetworks networks, StemSink sink, Steps steps, Consumer<Steps> meanwhile)
      throws IOException {
    Overview overview =
        new Overview(
            recording,
            stft,
            groups,
            PADDING + frames,
            PADDING,
            instrumentation.parts.size(),
            settings);
    Finished[] finished = {};
    try {
      for (int first = 0; first < segments; first += wave) {
        steps.at((double) first / segments);
        Heard[] heard = new Heard[Math.min(wave, segments - first)];
        Finished[] before = finished;
        int offset = first - 1;
        steps.sideBySide(
            "factorize",
            workers,
            1 + heard.length,
            (own, task) -> {
              if (task == 0 && offset < 0) {
                meanwhile.accept(own);
              } else if (task == 0) {
                deliver(before, sink, own);
              } else {
                heard[task - 1] = hear(offset + task, networks, own);
              }
            });
        finished = finish(heard, overview, steps);
      }
      deliver(finished, sink, steps);
    } catch (SinkFailure failure) {
      throw failure.getCause();
    }
    List<Hit> hits = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    for (Part part : instrumentation.parts) {
      hits.addAll(part.hits());
      labels.add(part.label());
    }
    hits.sort(Hit.IN_ORDER);
    return overview.finish(hits, labels, kernels);
  }

  /** After a run: where the residual has probably lost music, if it has. */
  public Optional<String> warning() {
    return lostMusic.warning();
  }

  /** Each drum's cleanest hit, by label. */
  public Map<String, float[][]> samples() {
    Map<String, float[][]> samples = new TreeMap<>();
    for (Part part : instrumentation.parts) {
      samples.put(part.label(), part.sample());
    }
    return samples;
  }

  /** What the masks' network would see of a short recording with hits, for its trainer. */
  public Clues clues(boolean withBand) {
    Mixture mixture = read(0, frames);
    List<ActiveDrum> players = instrumentation.playersIn(mixture);
    ScoredModel model =
        withBand
            ? ScoredModel.accompanied(mixture, players, settings, kernels)
            : ScoredModel.alone(mixture, players, settings, kernels);
    return new Sources(mixture, players, model.parts(kernels), kernels).clues(kernels);
  }

  private int firstFrame(int segment) {
    return (int) ((long) frames * segment / segments);
  }

  /** These frames, and their margins. */
  private Mixture read(int firstFrame, int endFrame) {
    int from = firstFrame == 0 ? -PADDING : firstFrame - MARGIN_BEFORE;
    int count = (endFrame == frames ? frames + PADDING : endFrame + MARGIN_AFTER) - from;
    return Mixture.read(recording, (long) from * stft.hop(), count, stft, groups, workers);
  }

  private Heard hear(int index, StemNetworks networks, Steps steps) {
    steps.begin("spectrogram");
    Mixture mixture = read(firstFrame(index), firstFrame(index + 1));
    steps.begin("factorize");
    List<ActiveDrum> players = instrumentation.playersIn(mixture);
    CandidateFits candidates = new CandidateFits(mixture, players, settings, networks, kernels);
    // The segment before may still be at work. A wrong guess at its verdict only costs time.
    candidates.isAccompanied(accompanied);
    return new Heard(index, mixture, players, candidates);
  }

  private Finished[] finish(Heard[] heard, Overview overview, Steps steps) {
    steps.begin("factorize");
    boolean[] verdicts = new boolean[heard.length];
    for (int i = 0; i < heard.length; i++) {
      accompanied = heard[i].candidates.isAccompanied(accompanied);
      verdicts[i] = accompanied;
    }
    Finished[] finished = new Finished[heard.length];
    steps.sideBySide(
        "resynthesise",
        workers,
        heard.length,
        (own, i) -> finished[i] = finish(heard[i], verdicts[i], overview));
    return finished;
  }

  private Finished finish(Heard heard, boolean withBand, Overview overview) {
    Mixture mixture = heard.mixture;
    int first = firstFrame(heard.index);
    int last = firstFrame(heard.index + 1);
    int wanted = Math.max(0, first - mixture.firstFrame() - WANTED_BEFORE);
    Segment segment =
        heard.players.isEmpty()
            ? null
            : Segment.separate(
                mixture,
                heard.players,
                heard.candidates.sharing(withBand),
                wanted,
                settings,
                workers);
    int begin = (first - mixture.firstFrame()) * stft.hop();
    int end = (int) (Math.min((long) last * stft.hop(), recording.frames()) - mixture.start());
    List<Integer> sounding = heard.players.stream().map(ActiveDrum::part).toList();
    Part.Portion[] portions = new Part.Portion[instrumentation.parts.size()];
    workers.run(
        portions.length,
        (part, worker) ->
            portions[part] =
                instrumentation.parts.get(part).take(segment, sounding.indexOf(part), begin, end));
    float[][] residual = new float[mixture.channels()][];
    workers.run(
        residual.length,
        (channel, worker) -> {
          residual[channel] = Arrays.copyOfRange(mixture.samples()[channel], begin, end);
          sounding.forEach(
              part -> Rows.subtract(residual[channel], portions[part].samples()[channel]));
        });
    Fit fit = segment == null ? null : segment.model().fit();
    Runnable sums = overview.add(mixture, fit, heard.players, first == 0 ? -PADDING : first, last);
    LostMusic.Energies energies = heard.candidates.energies();
    int margin = first - mixture.firstFrame();
    return new Finished(
        portions,
        residual,
        () -> {
          sums.run();
          if (energies != null) {
            double hopSeconds = (double) stft.hop() / recording.sampleRate();
            lostMusic.add(energies, margin, last - first, first * hopSeconds, hopSeconds);
          }
        });
  }

  private void deliver(Finished[] finished, StemSink sink, Steps steps) {
    for (int i = 0; i < finished.length; i++) {
      steps.begin("write");
      finished[i].sums.run();
      try {
        for (int part = 0; part < instrumentation.parts.size(); part++) {
          Part own = instrumentation.parts.get(part);
          sink.stem(own.label(), own.join(finished[i].portions[part], finished[i].residual));
        }
        sink.residual(finished[i].residual);
      } catch (IOException fault) {
        throw new SinkFailure(fault);
      }
      finished[i] = null;
    }
  }

  /** Carries the sink's own exception out of a task. */
  private static final class SinkFailure extends UncheckedIOException {
    private static final long serialVersionUID = 1;

    SinkFailure(IOException cause) {
      super(cause);
    }
  }
}
