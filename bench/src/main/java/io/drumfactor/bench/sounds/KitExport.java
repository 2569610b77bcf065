package io.drumfactor.bench.sounds;

import io.drumfactor.engine.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Writes one kit's samples as single hits, in a folder for each label. */
final class KitExport {
  /** Leaves room for the silence before a hit. */
  private static final int DECODED_SECONDS = Waveforms.LONGEST_HIT_SECONDS + 1;

  private final List<Instrument> instruments;
  private final Map<Path, float[]> sounds;

  KitExport(List<Instrument> instruments) throws IOException {
    this.instruments = instruments;
    List<Path> files = instruments.stream().flatMap(each -> each.layers().stream()).toList();
    sounds = Decoder.decode(files, DECODED_SECONDS);
  }

  /** Returns a line for each instrument, with its label. */
  String write(Path kitFolder) throws IOException {
    StringBuilder report = new StringBuilder();
    for (Instrument instrument : instruments) {
      String outcome = instrument.labels().isEmpty() ? "(left out)" : write(instrument, kitFolder);
      report.append(
          String.format(
              Locale.ROOT,
              "%-23s %-13s %s%n",
              kitFolder.getFileName(),
              outcome,
              instrument.name()));
    }
    return report.toString();
  }

  private String write(Instrument instrument, Path kitFolder) throws IOException {
    String label = label(instrument).toString();
    for (int layer = 0; layer < instrument.layers().size(); layer++) {
      String name = NameRules.slug(instrument.name()) + "_" + (layer + 1);
      SoundFolder.write(kitFolder.resolve(label), name, hit(instrument.layers().get(layer)));
    }
    return label;
  }

  /** A tom of unsaid size goes with the kit's highest or lowest, whichever is nearer in pitch. */
  private SoundClass label(Instrument instrument) {
    if (instrument.labels().size() == 1) {
      return instrument.labels().iterator().next();
    }
    DoubleSummaryStatistics toms =
        instruments.stream()
            .filter(
                each ->
                    each.labels().contains(SoundClass.TOM_HIGH)
                        || each.labels().contains(SoundClass.TOM_LOW))
            .mapToDouble(this::pitch)
            .summaryStatistics();
    double middle = Math.sqrt(toms.getMin() * toms.getMax());
    return pitch(instrument) < middle ? SoundClass.TOM_LOW : SoundClass.TOM_HIGH;
  }

  private double pitch(Instrument instrument) {
    return Waveforms.pitch(hit(instrument.layers().getLast()));
  }

  private float[] hit(Path file) {
    float[] sound = sounds.get(file);
    if (sound == null || Waveforms.peak(sound) == 0) {
      throw new BadInputException(file, "it is silent");
    }
    return Waveforms.hit(sound);
  }
}
