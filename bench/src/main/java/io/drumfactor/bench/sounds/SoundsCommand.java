package io.drumfactor.bench.sounds;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.kernels.Workers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Exports the sounds that the built-in kit is learned from. */
@Command(
    name = "sounds",
    description = "Export labelled single hits from Debian's sample packages. Needs ffmpeg.")
@SuppressWarnings("NullAway.Init") // picocli sets the options.
public final class SoundsCommand implements Callable<Integer> {
  private static final int THREADS = 2;
  private static final int LONGEST_BAND_SECONDS = 600;

  @Spec CommandSpec spec;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "A new or empty folder, for KIT/LABEL/*.wav and band/PART/*.wav.")
  Path output;

  @Option(
      names = "--hydrogen",
      paramLabel = "DIR",
      defaultValue = "/usr/share/hydrogen/data/drumkits",
      description = "Hydrogen's kits (default: ${DEFAULT-VALUE}).")
  Path hydrogen;

  @Option(
      names = "--sonic-pi",
      paramLabel = "DIR",
      defaultValue = "/usr/share/sonic-pi/samples",
      description = "Sonic Pi's samples (default: ${DEFAULT-VALUE}).")
  Path sonicPi;

  @Override
  public Integer call() throws IOException {
    // A sound left from an earlier export could sit under a label that it no longer has.
    if (!SoundFolder.filesIn(output, "").isEmpty()) {
      throw new BadInputException(output, "the folder is not empty");
    }
    Map<String, List<Instrument>> kits = HydrogenKits.read(hydrogen);
    SonicPiSamples samples = new SonicPiSamples(sonicPi);
    kits.put(SonicPiSamples.KIT, samples.drums());
    exportBand(samples);

    var entries = List.copyOf(kits.entrySet());
    String[] reports = new String[entries.size()];
    try (Workers workers = Workers.start(THREADS)) {
      workers.run(reports.length, (kit, worker) -> reports[kit] = export(entries.get(kit)));
    }
    spec.commandLine().getOut().append(String.join("", reports)).flush();
    return 0;
  }

  private String export(Map.Entry<String, List<Instrument>> kit) {
    try {
      return new KitExport(kit.getValue()).write(output.resolve(kit.getKey()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void exportBand(SonicPiSamples samples) throws IOException {
    for (var part : SonicPiSamples.BAND_PREFIXES.entrySet()) {
      Path folder = output.resolve(SoundFolder.BAND).resolve(part.getKey());
      List<Path> files = samples.matching(part.getValue() + ".*");
      for (var sound : Decoder.decode(files, LONGEST_BAND_SECONDS).entrySet()) {
        SoundFolder.write(
            folder, SonicPiSamples.name(sound.getKey()), Waveforms.normalised(sound.getValue()));
      }
    }
  }
}
