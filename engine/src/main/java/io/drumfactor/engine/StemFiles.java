package io.drumfactor.engine;

import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;

/**
 * A sink that writes stems to a folder's stems/ as they come, and one-shots to its samples/. The
 * files are complete once it is closed. For one thread.
 */
public final class StemFiles implements StemSink, Closeable {
  private static final float NORMAL_PEAK = 0.891f;

  private final Path folder;
  private final Recording recording;
  private final StemChoice choice;
  private final Encoding encoding;
  private final Workers workers;
  private final FileNames names = new FileNames(StemChoice.RESIDUAL);
  private final FileNames sampleNames = new FileNames(StemChoice.RESIDUAL);
  private final List<Stem> stems = new ArrayList<>();
  private final List<AudioFile> files = new ArrayList<>();

  /** Each label's block of the stretch that is coming in. */
  private final Map<String, float[][]> waiting = new LinkedHashMap<>();

  private List<String> played = List.of();
  private double stemEnergy;
  private double residualEnergy;

  /**
   * One file in stems/.
   *
   * @param name its label, or that of its group
   * @param path relative to the result's folder
   * @param labels those that it sums. None for the residual, and for a drum that was not played
   */
  public record Stem(String name, Path path, List<String> labels) {
    /** Whether it holds what is no drum. */
    public boolean isResidual() {
      return labels.isEmpty() && name.equals(StemChoice.RESIDUAL);
    }
  }

  /**
   * Writes on the calling thread. Throws a BadInputException if the format cannot hold the
   * recording.
   */
  public StemFiles(Path folder, Recording recording, StemChoice choice, Encoding encoding) {
    this(folder, recording, choice, encoding, Workers.callerOnly());
  }

  /** The same, with the files side by side on these threads. */
  public StemFiles(
      Path folder, Recording recording, StemChoice choice, Encoding encoding, Workers workers) {
    encoding.requireFit(recording);
    this.folder = folder;
    this.recording = recording;
    this.choice = choice;
    this.encoding = encoding;
    this.workers = workers;
  }

  @Override
  public void stem(String label, float[][] samples) {
    stemEnergy += someEnergy(samples);
    waiting.put(label, samples);
  }

  /** The residual ends a stretch, whose files are then written side by side. */
  @Override
  public void residual(float[][] samples) throws IOException {
    residualEnergy += someEnergy(samples);
    if (stems.isEmpty()) {
      played = List.copyOf(waiting.keySet());
      open(played);
    }
    try {
      workers.run(stems.size(), (index, worker) -> write(index, samples));
    } catch (UncheckedIOException fault) {
      throw fault.getCause();
    } finally {
      waiting.clear();
    }
  }

  private void open(List<String> labels) throws IOException {
    for (String name : choice.stems(labels)) {
      stems.add(
          new Stem(
              name,
              create("stems", names.of(name), recording.placement()).path(),
              choice.members(name, labels)));
    }
    if (choice.wantsResidual()) {
      stems.add(
          new Stem(
              StemChoice.RESIDUAL,
              create("stems", StemChoice.RESIDUAL, recording.placement()).path(),
              List.of()));
    }
  }

  private void write(int index, float[][] residual) {
    Stem stem = stems.get(index);
    try {
      files.get(index).write(stem.isResidual() ? residual : sum(stem.labels(), residual[0].length));
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  private float[][] sum(List<String> labels, int frames) {
    if (labels.size() == 1) {
      return Objects.requireNonNull(waiting.get(labels.getFirst()));
    }
    float[][] sum = new float[recording.channels()][frames];
    for (String label : labels) {
      float[][] block = Objects.requireNonNull(waiting.get(label));
      for (int channel = 0; channel < sum.length; channel++) {
        for (int i = 0; i < frames; i++) {
          sum[channel][i] += block[channel][i];
        }
      }
    }
    return sum;
  }

  /** The energy of a few of a block's samples, which is all that a share needs. */
  private static double someEnergy(float[][] samples) {
    double energy = 0;
    for (float[] channel : samples) {
      for (int i = 0; i < channel.length; i += 61) {
        energy += channel[i] * (double) channel[i];
      }
    }
    return energy;
  }

  /** Writes a drum's one-shot, if that drum is in a stem. It has no place in time. */
  public void sample(String label, float[][] samples) throws IOException {
    if (stems.stream().anyMatch(stem -> stem.labels().contains(label))) {
      Placement placement = new Placement(recording.placement().speakers(), OptionalLong.empty());
      try (AudioFile file = create("samples", sampleNames.of(label), placement)) {
        file.write(samples);
      }
    }
  }

  /** The same, raised or lowered so that its peak lies 1 dB under full scale. */
  public void normalizedSample(String label, float[][] samples) throws IOException {
    float peak = 0;
    for (float[] channel : samples) {
      peak = Math.max(peak, Rows.peak(channel, 0, channel.length));
    }
    float[][] scaled = new float[samples.length][];
    for (int channel = 0; channel < scaled.length; channel++) {
      scaled[channel] = samples[channel].clone();
      Rows.map(scaled[channel], peak > 1e-20f ? NORMAL_PEAK / peak : 1, 0);
    }
    sample(label, scaled);
  }

  /** Those that have been begun. */
  public List<Stem> stems() {
    return List.copyOf(stems);
  }

  /** Of the energy so far. */
  public double residualShare() {
    return residualEnergy / Math.max(Double.MIN_NORMAL, residualEnergy + stemEnergy);
  }

  /** Of stems that were asked for in vain, and of clipping. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Stem stem : stems) {
      if (stem.labels().isEmpty() && !stem.isResidual()) {
        String known = played.isEmpty() ? "" : "; there are " + String.join(", ", played);
        warnings.add(stem.path() + " is silent, since there is no such hit" + known);
      }
    }
    files.forEach(file -> file.warning().ifPresent(warnings::add));
    return warnings;
  }

  private AudioFile create(String kind, String name, Placement placement) throws IOException {
    Path path = Path.of(kind, name + encoding.extension());
    Files.createDirectories(folder.resolve(kind));
    files.add(
        new AudioFile(
            path, encoding.create(folder.resolve(path), recording, placement), encoding.clips()));
    return files.getLast();
  }

  @Override
  public void close() throws IOException {
    IOException first = null;
    for (AudioFile file : files) {
      try {
        file.close();
      } catch (IOException fault) {
        first = first == null ? fault : first;
      }
    }

    if (first != null) {
      throw first;
    }
  }
}
