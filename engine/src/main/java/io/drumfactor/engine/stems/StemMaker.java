package io.drumfactor.engine.stems;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.StemSink;
import io.drumfactor.engine.hits.Detection;
import io.drumfactor.engine.kit.Templates;
import io.drumfactor.engine.masks.Clues;
import io.drumfactor.engine.masks.MaskNetwork;
import io.drumfactor.engine.picker.Voice;
import io.drumfactor.engine.run.Limits;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.engine.spectrum.Stft;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.array.Rows;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Separates a recording segment by segment. Each has a model of its own, hears a margin beyond its
 * ends, and fades into the next.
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

  /** A drum that was struck this long before a segment may still ring in it. */
  private static final double RINGING_SECONDS = 4;

  private final Recording recording;
  private final Settings settings;
  private final Kernels kernels;
  private final Stft stft;
  private final BinGroups groups;
  private final List<Part> parts = new ArrayList<>();
  private final List<float[]> startingSpectra = new ArrayList<>();
  private final int frames;
  private final int segments;
  private final Factoriser factoriser;

  /** {@code hits} lie inside the recording, in time order. */
  public StemMaker(
      Recording recording,
      List<Hit> hits,
      @Nullable Templates ownKit,
      Settings settings,
      Kernels kernels) {
    this.recording = recording;
    this.settings = settings;
    this.kernels = kernels;
    factoriser = new Factoriser(settings, kernels);
    stft = Stft.at(recording.sampleRate());
    groups = new BinGroups(stft.bins(), settings.groupWidth());
    Map<String, List<Hit>> byLabel = new TreeMap<>();
    for (Hit hit : hits) {
      byLabel.computeIfAbsent(hit.label(), label -> new ArrayList<>()).add(hit);
    }
    if (byLabel.size() > Limits.MOST_COMPONENTS) {
      throw new BadInputException(
          "the score has "
              + byLabel.size()
              + " labels, and at most "
              + Limits.MOST_COMPONENTS
              + " can be separated");
    }
    byLabel.forEach((label, own) -> parts.add(new Part(label, own, recording, stft.size())));
    StartingSpectra known =
        new StartingSpectra(ownKit, groups, (double) recording.sampleRate() / stft.size());
    parts.forEach(
        part ->
            startingSpectra.add(
                settings.startsFlat() ? Rows.filled(groups.count(), 1) : known.of(part.label())));
    frames = (int) Math.ceilDiv(recording.frames(), stft.hop());
    long perFrame = (long) stft.hop() * recording.channels() * (parts.size() + 2 * Stft.OVERLAP);
    int longest = Math.clamp(SEGMENT_SAMPLES / perFrame, FEWEST_SEGMENT_FRAMES, SEGMENT_FRAMES);
    segments = Math.ceilDiv(frames, longest);
    int span = Math.min(longest, frames) + MARGIN_BEFORE + MARGIN_AFTER;
    Limits.requireBytes(
        Float.BYTES
            * (2.0 * perFrame * span
                + (double) (Overview.ROWS + parts.size()) * frames
                + (3.0 * groups.count() + MaskNetwork.VALUES_OF_FRAME) * span * parts.size()));
    Limits.requireRoom(
        groups.count(), span, Math.max(1, parts.size()), settings.templateFrames(), kernels);
  }

  /** Sends the stems to the sink, and returns the hits on their attacks. */
  public Detection run(StemSink sink, Steps steps) throws IOException {
    Overview overview =
        new Overview(recording, stft, groups, PADDING + frames, PADDING, parts.size(), settings);
    for (int index = 0; index < segments; index++) {
      steps.at((double) index / segments);
      int first = (int) ((long) frames * index / segments);
      int end = (int) ((long) frames * (index + 1) / segments);
      separate(first, end, overview, sink, steps);
    }
    List<Hit> hits = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    for (Part part : parts) {
      hits.addAll(part.hits());
      labels.add(part.label());
    }
    hits.sort(Hit.IN_ORDER);
    return overview.finish(hits, labels, kernels);
  }

  /** Each drum's cleanest hit, by label. */
  public Map<String, float[][]> samples() {
    Map<String, float[][]> samples = new TreeMap<>();
    for (Part part : parts) {
      samples.put(part.label(), part.sample());
    }
    return samples;
  }

  /** What the masks' network would see of a short recording with hits, for its trainer. */
  public Clues clues(boolean accompanied) {
    Mixture mixture = read(0, frames);
    List<Player> players = players(mixture, sounding(mixture));
    ScoredModel model =
        accompanied
            ? ScoredModel.accompanied(mixture, players, settings, kernels)
            : ScoredModel.alone(mixture, players, settings, kernels);
    return new Sources(mixture, players, model.parts(kernels), kernels).clues(kernels);
  }

  /** These frames, and their margins. */
  private Mixture read(int firstFrame, int endFrame) {
    int from = firstFrame == 0 ? -PADDING : firstFrame - MARGIN_BEFORE;
    int count = (endFrame == frames ? frames + PADDING : endFrame + MARGIN_AFTER) - from;
    return Mixture.read(
        recording, (long) from * stft.hop(), count, stft, groups, kernels.workers());
  }

  private List<Integer> sounding(Mixture mixture) {
    List<Integer> sounding = new ArrayList<>();
    long ringingSince = mixture.start() - mixture.samplesIn(RINGING_SECONDS);
    for (int index = 0; index < parts.size(); index++) {
      if (parts.get(index).onsets(ringingSince, mixture.heardUntil()).length > 0) {
        sounding.add(index);
      }
    }
    return sounding;
  }

  private List<Player> players(Mixture mixture, List<Integer> sounding) {
    List<Player> players = new ArrayList<>();
    for (int index : sounding) {
      Part part = parts.get(index);
      players.add(
          new Player(
              Voice.of(part.label()),
              part.onsets(mixture.start(), mixture.heardUntil()),
              startingSpectra.get(index)));
    }
    return players;
  }

  private void separate(int firstFrame, int endFrame, Overview overview, StemSink sink, Steps steps)
      throws IOException {
    steps.begin("spectrogram");
    Mixture mixture = read(firstFrame, endFrame);
    int from = (int) (mixture.start() / stft.hop());
    List<Integer> sounding = sounding(mixture);
    List<Player> players = players(mixture, sounding);
    Segment segment =
        players.isEmpty()
            ? null
            : Segment.separate(
                mixture,
                players,
                factoriser.next(mixture, players, steps),
                Math.max(0, firstFrame - from - WANTED_BEFORE),
                settings,
                kernels.workers());
    overview.add(
        mixture,
        segment,
        sounding,
        PADDING + from,
        firstFrame == 0 ? 0 : PADDING + firstFrame,
        PADDING + endFrame);

    steps.begin("write");
    int begin = (firstFrame - from) * stft.hop();
    int end = (int) (Math.min((long) endFrame * stft.hop(), recording.frames()) - mixture.start());
    float[][] residual = Part.cut(mixture.samples(), begin, end);
    float[][][] blocks = new float[parts.size()][][];
    kernels
        .workers()
        .run(
            blocks.length,
            (index, worker) ->
                blocks[index] =
                    parts.get(index).take(segment, sounding.indexOf(index), begin, end));
    kernels
        .workers()
        .run(
            residual.length,
            (channel, worker) -> {
              for (float[][] block : blocks) {
                Rows.subtract(residual[channel], block[channel]);
              }
            });
    for (int index = 0; index < blocks.length; index++) {
      sink.stem(parts.get(index).label(), blocks[index]);
    }
    sink.residual(residual);
  }
}
