package io.drumfactor.engine.io.codec;

import io.drumfactor.engine.AudioWriter;
import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.io.audio.AudioChecks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes each block where its timestamp puts it, with silence for whatever was lost. */
public final class Timeline {
  /** Matroska rounds its timestamps to milliseconds. */
  private static final double ROUNDING_SECONDS = 0.002;

  /** A timestamp that leaps further is itself taken to be damaged. */
  private static final double LONGEST_GAP_SECONDS = 1800;

  private static final int BLOCKS_TO_CONFIRM = 8;
  private static final int MOST_PLACES_TOLD = 5;
  private static final int SILENT_FRAMES = 1 << 14;

  /** Where a file is damaged, and how many seconds of silence stand there. */
  private record Place(double at, double filled) {}

  private final Path source;
  private final AudioWriter writer;
  private final int sampleRate;
  private final double jitter;
  private final List<Place> places = new ArrayList<>();
  private final List<Block> doubtful = new ArrayList<>();
  private long doubtfulFrames;
  private double doubtfulGap = Double.POSITIVE_INFINITY;
  private long frames;
  private boolean begun;
  private boolean afterFault;

  /** Between intact blocks, a timestamp may be {@code jitter} seconds late without any loss. */
  public Timeline(Path source, AudioWriter writer, int sampleRate, double jitter) {
    this.source = source;
    this.writer = writer;
    this.sampleRate = sampleRate;
    this.jitter = jitter;
  }

  /** Says that something before the next block could not be decoded. */
  void fault() throws IOException {
    settle();
    afterFault = true;
  }

  /** A live recording stamps a block late now and then, so a gap counts only once it has lasted. */
  public void add(Block block) throws IOException {
    double late = block.seconds() - seconds() - (double) doubtfulFrames / sampleRate;
    if (afterFault || !begun) {
      write(block, late > ROUNDING_SECONDS ? late : 0);
      return;
    }
    doubtful.add(block);
    doubtfulFrames += block.frames();
    doubtfulGap = Math.min(doubtfulGap, late > jitter ? late : 0);
    if (doubtfulGap == 0 || doubtful.size() == BLOCKS_TO_CONFIRM) {
      settle();
    }
  }

  /** Writes the blocks that are held back. Call it after the last. */
  public void settle() throws IOException {
    for (Block block : doubtful) {
      write(block, doubtfulGap);
      doubtfulGap = 0;
    }
    doubtful.clear();
    doubtfulFrames = 0;
    doubtfulGap = Double.POSITIVE_INFINITY;
  }

  /** The first block may start late with no loss, or before 0, where it is cut. */
  private void write(Block block, double missing) throws IOException {
    double late = block.seconds() - seconds();
    double gap = missing < LONGEST_GAP_SECONDS ? missing : 0;
    if (afterFault || (begun && gap > 0)) {
      places.add(new Place(seconds(), gap));
    }
    afterFault = false;
    fill(Math.round(gap * sampleRate), block.samples().length);
    int cut =
        begun || !(late < 0) ? 0 : (int) Math.min(block.frames(), Math.round(-late * sampleRate));
    int count = block.frames() - cut;
    if (count > 0) {
      refuse(
          AudioChecks.sampleFault(
              block.samples(), block.samples().length, block.frames(), frames, sampleRate));
      frames += count;
      refuse(AudioChecks.lengthFault(frames, sampleRate));
      writer.write(block.samples(), cut, count);
      begun = true;
    }
  }

  private void fill(long silent, int channels) throws IOException {
    if (silent > 0) {
      frames += silent;
      refuse(AudioChecks.lengthFault(frames, sampleRate));
      float[][] silence = new float[channels][SILENT_FRAMES];
      for (long left = silent; left > 0; left -= SILENT_FRAMES) {
        writer.write(silence, 0, (int) Math.min(left, SILENT_FRAMES));
      }
    }
  }

  private void refuse(@Nullable String fault) {
    if (fault != null) {
      throw new BadInputException(source, fault);
    }
  }

  /** Those written so far. */
  public double seconds() {
    return (double) frames / sampleRate;
  }

  /** Whether the last thing in the file could not be decoded. */
  boolean endsInFault() {
    return afterFault;
  }

  /** Where it is damaged, if anywhere. {@code timed} is whether its timestamps outlast damage. */
  public List<String> damage(boolean timed) {
    if (places.isEmpty()) {
      return List.of();
    }
    List<String> told = new ArrayList<>();
    for (Place place : places.subList(0, Math.min(MOST_PLACES_TOLD, places.size()))) {
      told.add(
          "at "
              + Findings.seconds(place.at)
              + (place.filled > 0 ? " for " + Findings.seconds(place.filled) : ""));
    }
    int untold = places.size() - told.size();
    return List.of(
        "is damaged or has no audio "
            + String.join(", ", told)
            + (untold > 0 ? " and at " + untold + " more places" : "")
            + (timed
                ? "; silence fills what was lost, so later times are right"
                : "; this format cannot tell how much was lost, so later times may have moved"));
  }
}
