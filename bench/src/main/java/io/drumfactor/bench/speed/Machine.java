package io.drumfactor.bench.speed;

import io.drumfactor.cli.command.Cpu;
import io.drumfactor.kernels.backend.SimdSupport;
import io.drumfactor.nativeconfig.CpuKind;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where and when results were measured. */
record Machine(
    String cpu,
    String kind,
    String set,
    String cores,
    String jdk,
    String os,
    String date,
    Setup setup) {
  static final int CORES = Runtime.getRuntime().availableProcessors();
  static final List<String> FIELDS = List.of("cpu", "kind", "set", "cores", "jdk", "os", "date");

  static Machine current() {
    return new Machine(
        Cpu.name(),
        CpuKind.of(SimdSupport.bits()),
        InstructionSet.nameOf(System.getProperty("os.arch"), SimdSupport.bits()),
        Integer.toString(CORES),
        System.getProperty("java.vendor") + " " + Runtime.version(),
        System.getProperty("os.name") + " " + System.getProperty("os.arch"),
        LocalDate.now(ZoneOffset.UTC).toString(),
        Setup.current());
  }

  /** From values in the order of {@link #FIELDS}. */
  static Machine of(List<String> values, Setup setup) {
    return new Machine(
        values.get(0),
        values.get(1),
        values.get(2),
        values.get(3),
        values.get(4),
        values.get(5),
        values.get(6),
        setup);
  }

  List<String> values() {
    return List.of(cpu, kind, set, cores, jdk, os, date);
  }

  /** The name of its files, without an extension. */
  String stem() {
    return String.join(" ", cpu, setup.model(), set, cores + "cores")
        .toLowerCase(Locale.ROOT)
        .replaceAll("\\((r|tm)\\)", "")
        .replaceAll("[^a-z0-9]+", " ")
        .strip()
        .replace(' ', '-');
  }

  String describe() {
    return Stream.of(cpu, setup.model(), set, "cores: " + cores, jdk, os, date)
        .filter(part -> !part.equals(Key.NONE))
        .collect(Collectors.joining(", "));
  }
}
