package io.drumfactor.engine.separate.stems;

import io.drumfactor.engine.kit.KitFile;
import io.drumfactor.engine.kit.Templates;
import io.drumfactor.engine.kit.View;
import io.drumfactor.engine.spectrum.Framing;
import io.drumfactor.engine.transcribe.picker.Slots;
import io.drumfactor.engine.transcribe.picker.Voice;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.array.Rows;
import org.jspecify.annotations.Nullable;

/**
 * What each drum is first taken to sound like. Two drums that are nearly always struck together
 * could otherwise share their sound out in any way.
 */
final class StartingSpectra {
  private static final double KIT_BIN_HERTZ = Framing.REFERENCE_RATE / 2048;

  private final @Nullable Templates ownKit;
  private final Templates builtIn = KitFile.builtIn().keeping(View.SPECTRUM);
  private final BinGroups groups;
  private final double binHertz;

  StartingSpectra(@Nullable Templates ownKit, BinGroups groups, double binHertz) {
    this.ownKit = ownKit;
    this.groups = groups;
    this.binHertz = binHertz;
  }

  float[] flat() {
    return Rows.filled(groups.count(), 1);
  }

  /** From the user's kit, or else the built-in one, or else flat. */
  float[] of(String label) {
    String slot = Slots.nearest(label);
    float[] stored;
    boolean own = ownKit != null && ownKit.labels().contains(label);
    if (ownKit != null && own) {
      stored = ownKit.arrange(View.SPECTRUM, new int[] {ownKit.labels().indexOf(label)}, 1);
    } else if (slot != null) {
      stored = builtIn.arrange(View.SPECTRUM, new int[] {builtIn.labels().indexOf(slot)}, 1);
    } else {
      return flat();
    }
    float peak = Math.max(Rows.max(stored, 0, stored.length), Kernels.FLOOR);
    float[] spectrum = new float[groups.count()];
    Voice voice = Voice.of(label);
    double corner = voice == null || (own && !voice.nearest().isMetal()) ? 0 : cornerHertz(voice);
    for (int group = 0; group < spectrum.length; group++) {
      double hertz = groups.centre(group) * binHertz;
      int bin = (int) Math.min(stored.length - 1, Math.round(hertz / KIT_BIN_HERTZ));
      double rollOff = 1 + Math.pow(corner / (hertz + binHertz / 2), 3);
      spectrum[group] = (float) ((stored[bin] / peak + 1e-4) * groups.width(group) / rollOff);
    }
    return spectrum;
  }

  /**
   * Below this a sound starts fainter still. Metal would otherwise take a share of each kick and
   * snare. Percussion borrows a drum's spectrum but lacks its body, and would else never come apart
   * from it.
   */
  private static double cornerHertz(Voice voice) {
    return switch (voice) {
      case KICK, SNARE, TOM -> 0;
      case SIDE_STICK -> 350;
      case COWBELL -> 450;
      case CLAP -> 800;
      case HIHAT, CYMBAL -> 1000;
      case TAMBOURINE -> 3000;
    };
  }
}
