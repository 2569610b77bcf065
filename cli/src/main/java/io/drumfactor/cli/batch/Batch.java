package io.drumfactor.cli.batch;

import io.drumfactor.cli.corpus.Layouts;
import io.drumfactor.cli.input.Audio;
import io.drumfactor.cli.input.Folders;
import io.drumfactor.cli.input.Input;
import io.drumfactor.cli.input.StandardInput;
import io.drumfactor.cli.output.InputIdentity;
import io.drumfactor.cli.output.Invocation;
import io.drumfactor.cli.output.ResultFolder;
import io.drumfactor.cli.output.RunFile;
import io.drumfactor.cli.report.Outcome;
import io.drumfactor.cli.report.Report;
import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.InputChecks;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Workers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Runs a job on each input. One that fails does not stop the rest. */
final class Batch {
  /** About the memory that any job needs, */
  private static final long BYTES_PER_JOB = 400 << 20;

  /** and what it needs besides for each byte of its input, which may be compressed. */
  private static final int BYTES_PER_BYTE = 16;

  private final Job job;
  private final BatchOptions options;
  private final Invocation invocation;
  private final Path out;
  private final Tally tally;
  private Path piped = StandardInput.DASH;

  Batch(Job job, BatchOptions options, Invocation invocation, Path out, Tally tally) {
    this.job = job;
    this.options = options;
    this.invocation = invocation;
    this.out = out;
    this.tally = tally;
  }

  void run(Kernels kernels) throws IOException {
    if (!options.inputs.contains(StandardInput.DASH)) {
      run(files(), kernels);
      return;
    }
    try (StandardInput input = new StandardInput()) {
      piped = input.file();
      tally.standsForStandardInput(input.file());
      input.save();
      run(files(), kernels);
    }
  }

  private void run(List<Path> files, Kernels kernels) throws IOException {
    List<Input> inputs = options.multitrack ? Input.ofTracks(files) : Input.named(files, piped);
    tally.expect(inputs.size());
    if (!inputs.isEmpty()) {
      job.warmUp(inputs.getFirst());
    }
    Set<Path> sources = new HashSet<>();
    for (Input input : inputs) {
      sources.addAll(input.files());
      sources.addAll(job.sources(input));
    }
    // It lies in no result, and may have no real path.
    sources.remove(piped);
    Set<Path> untouchable = ResultFolder.realPaths(sources);
    try (Workers workers = Workers.start(options.threads)) {
      Kernels shared = kernels.on(workers);
      long largest = inputs.stream().mapToLong(Batch::largestFile).max().orElse(0);
      long room = Runtime.getRuntime().maxMemory() / (BYTES_PER_JOB + BYTES_PER_BYTE * largest);
      int atOnce = Math.clamp(Math.min(room, inputs.size()), 1, options.threads);
      Queue<Input> waiting = new ConcurrentLinkedQueue<>(inputs);
      Queue<Input> crowdedOut = new ConcurrentLinkedQueue<>();
      // Threads with no input of their own join in the steps of the others'.
      workers.run(
          atOnce,
          (lane, worker) -> {
            for (Input input = waiting.poll(); input != null; input = waiting.poll()) {
              if (!attempt(input, shared, untouchable, atOnce == 1)) {
                crowdedOut.add(input);
              }
            }
          });
      crowdedOut.forEach(input -> attempt(input, shared, untouchable, true));
    }
  }

  private static long largestFile(Input input) {
    return input.files().stream().mapToLong(file -> file.toFile().length()).max().orElse(0);
  }

  private List<Path> files() {
    List<Path> files = new ArrayList<>();
    List<Path> videos = new ArrayList<>();
    for (Path named : options.inputs) {
      Path given = named.equals(StandardInput.DASH) ? piped : named;
      try {
        boolean isFolder = Files.isDirectory(given);
        List<Path> found = isFolder ? Folders.list(given, job::accepts) : List.of(given);
        if (found.isEmpty()) {
          found = Folders.list(Layouts.recordings(given), job::accepts);
        }
        if (found.isEmpty()) {
          found = Folders.list(given, job::acceptsAlone);
        }
        if (found.isEmpty()) {
          tally.failed(given, "the folder holds no audio files or videos");
        }
        for (Path file : found) {
          (isFolder && Audio.isVideo(file) ? videos : files).add(file);
        }
      } catch (IOException fault) {
        tally.failed(given, Messages.causeOf(fault));
      }
    }
    // Last, so that song.wav keeps the name "song" beside song.mp4.
    files.addAll(videos);
    return files;
  }

  /** Returns false if memory ran out, and the input may do better {@code alone}. */
  private boolean attempt(Input input, Kernels kernels, Set<Path> untouchable, boolean alone) {
    Path target = out.resolve(input.name());
    try {
      process(input, target, kernels, untouchable);
    } catch (IOException | UncheckedIOException fault) {
      tally.failed(input.file(), "cannot write " + target + ": " + Messages.causeOf(fault));
    } catch (RuntimeException | OutOfMemoryError fault) {
      if (fault instanceof OutOfMemoryError && !alone) {
        return false;
      }
      // A folder may hold any video, and one with no sound is no fault of the user's.
      if (InputChecks.isForLackOfAudio(fault)
          && !options.inputs.contains(input.file())
          && Audio.isVideo(input.file())) {
        tally.skipped(input, "it has no audio track");
      } else {
        tally.failed(input.file(), Messages.causeOf(fault));
      }
    }
    return true;
  }

  private void process(Input input, Path target, Kernels kernels, Set<Path> untouchable)
      throws IOException {
    long begun = System.nanoTime();
    InputIdentity identity =
        input.file().equals(piped)
            ? InputIdentity.of(piped).fromStandardInput()
            : InputIdentity.of(input.files());
    Invocation used = invocation.with(job.optionsFor(input));
    try (ResultFolder result = ResultFolder.claim(target, !options.skipExisting)) {
      if (result == null) {
        tally.skipped(input, "another process is making " + target);
        return;
      } else if (result.isTaken() && !options.force) {
        RunFile earlier = result.earlierRun();
        requireSkippable(earlier, identity, target);
        List<String> differences = earlier.differences(used);
        if (!differences.isEmpty()) {
          tally.warn(
              input.file(),
              target + " was made with other options: " + String.join(", ", differences));
        }
        tally.skipped(input, target + " exists");
        return;
      }
      result.protect(untouchable);
      Task task =
          new Task(
              input,
              result.stage(),
              kernels,
              new HeapKeeper(tally.progress(input)),
              options,
              warning -> tally.warn(input.file(), warning),
              new ArrayList<>());
      Outcome outcome = job.run(task);
      Map<String, Double> seconds = new LinkedHashMap<>(outcome.result().seconds());
      if (task.wantsReport()) {
        long reportBegun = System.nanoTime();
        Report.write(task.folder(), input, outcome, invocation, kernels);
        seconds.put("report", (System.nanoTime() - reportBegun) / 1e9);
      }
      double total = (System.nanoTime() - begun) / 1e9;
      seconds.put("total", total);
      RunFile.write(result.stage(), used, identity, outcome.result(), seconds);
      List<String> files = result.commit();
      tally.done(task, outcome, total, target, files);
    }
  }

  private void requireSkippable(RunFile earlier, InputIdentity identity, Path target) {
    if (!options.skipExisting) {
      throw new BadInputException(
          target + " exists; use --force to replace it, --skip-existing, or another -o");
    } else if (!earlier.command().equals(invocation.command())
        || !earlier.input().matches(identity)) {
      throw new BadInputException(
          target + " exists, but is not this command's result for this input; use another -o");
    }
  }
}
