package io.drumfactor.bench.speed;

import io.drumfactor.kernels.Backend;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Which forks a run takes. The quick form has room for about 70, at four seconds each.
 *
 * @param sets the best instruction set, and then each narrower one
 * @param backends those that can run here
 */
record Plan(boolean full, int cores, List<InstructionSet> sets, List<Backend> backends) {
  /** The trials of the parts, after the peaks that they are set against. */
  List<Trial> trials(Set<Suite> parts) {
    List<Trial> trials =
        Stream.of(kernels(), iterations(), stft(), fat(), terms(), layers(), crossover())
            .flatMap(List::stream)
            .filter(trial -> parts.contains(trial.key().part()))
            .distinct()
            .toList();
    Stream<Trial> peaks =
        sets.stream()
            .filter(
                set ->
                    parts.contains(Suite.PEAK)
                        || trials.stream()
                            .anyMatch(trial -> trial.flops() > 0 && trial.set().equals(set)))
            .map(Trial::peak);
    return Stream.concat(peaks, trials.stream()).toList();
  }

  private List<Integer> threadCounts() {
    return Stream.of(1, cores).distinct().toList();
  }

  private List<Trial> kernels() {
    List<Trial> trials = new ArrayList<>();
    for (Backend backend : backends) {
      for (InstructionSet set : backend == Backend.SIMD ? sets : List.of(InstructionSet.BEST)) {
        for (int threads : threadCounts()) {
          for (Workload shape : full ? Workload.USUAL : quickShapes(backend, set, threads)) {
            addKernels(trials, shape, backend.toString(), set, threads);
            boolean quickToo =
                threads == 1 && set.equals(InstructionSet.BEST) && shape != Workload.STFT;
            if (backend == Backend.SIMD && shape.shape().lags() > 1 && (full || quickToo)) {
              addKernels(trials, shape, Ways.FFT, set, threads);
            }
          }
        }
      }
    }
    return trials;
  }

  private static void addKernels(
      List<Trial> trials, Workload shape, String way, InstructionSet set, int threads) {
    Stream.of("convolve", "transpose", "gradient")
        .forEach(kernel -> trials.add(Trial.kernel(kernel, shape, way, set, threads)));
  }

  private List<Workload> quickShapes(Backend backend, InstructionSet set, int threads) {
    boolean best = backend == Backend.SIMD && set.equals(InstructionSet.BEST);
    if (threads > 1) {
      return best ? List.of(Workload.MEL, Workload.LONG) : List.of();
    } else if (best) {
      return List.of(Workload.MEL, Workload.STFT, Workload.LONG, Workload.NMF);
    }
    return sets.indexOf(set) == 1 ? List.of(Workload.MEL, Workload.LONG) : List.of(Workload.MEL);
  }

  private List<Trial> iterations() {
    List<Trial> trials = new ArrayList<>();
    for (Workload shape : Workload.USUAL) {
      trials.add(Trial.iteration("nmfd", shape, Ways.AUTO, cores));
      backends.stream()
          .filter(backend -> full || backend != Backend.SCALAR)
          .forEach(
              backend -> trials.add(Trial.iteration("nmfd", shape, backend.toString(), cores)));
      if (shape.shape().lags() > 1) {
        trials.add(Trial.iteration("nmfd", shape, Ways.FFT, cores));
      }
      if (full || shape == Workload.MEL || shape == Workload.LONG) {
        trials.add(Trial.iteration("nmfd", shape, Ways.AUTO, 1));
      }
      if (full || shape == Workload.MEL) {
        Stream.of("sigmoid", "sparse", "single-hit", "accelerated")
            .forEach(method -> trials.add(Trial.iteration(method, shape, Ways.AUTO, cores)));
      }
    }
    return trials;
  }

  private List<Trial> stft() {
    List<Integer> counts = full ? threadCounts() : List.of(1);
    return Stream.of("mel", "stft", "bands")
        .flatMap(spectrum -> counts.stream().map(threads -> Trial.stft(spectrum, threads)))
        .toList();
  }

  private List<Trial> fat() {
    List<Trial> trials = new ArrayList<>();
    for (String way : Stream.concat(Stream.of(Ways.AUTO), quickBackends()).toList()) {
      trials.add(Trial.iteration("nmfd", Workload.NMF64, way, cores));
      trials.add(Trial.iteration("nmfd", Workload.NMF256, way, cores));
      trials.add(Trial.iteration("beta-2", Workload.NMF256, way, cores));
    }
    trials.add(Trial.iteration("beta-0", Workload.NMF, Ways.AUTO, cores));
    return trials.stream().map(trial -> trial.in(Suite.FAT)).toList();
  }

  private List<Trial> terms() {
    return Stream.of("picker", "stems")
        .flatMap(shape -> threadCounts().stream().map(threads -> Trial.terms(shape, threads)))
        .toList();
  }

  private List<Trial> layers() {
    return Stream.of("128x450", "20x3200")
        .flatMap(shape -> quickBackends().map(backend -> Trial.layer(shape, backend)))
        .toList();
  }

  private Stream<String> quickBackends() {
    return backends.stream().filter(backend -> backend != Backend.SCALAR).map(Backend::toString);
  }

  private List<Trial> crossover() {
    return backends.contains(Backend.BLAS) ? Crossover.trials() : List.of();
  }
}
