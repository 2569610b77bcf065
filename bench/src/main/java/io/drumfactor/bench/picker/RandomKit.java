package io.drumfactor.bench.picker;

import io.drumfactor.bench.sounds.Label;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * A kit that nobody has heard: sampled and synthetic drums, retuned, damped, layered and coloured.
 */
final class RandomKit {
  private static final int MOST_LAYERS = 3;

  private final SoundBank bank;
  private final Dice dice;
  private final Map<Label, List<List<float[]>>> home;
  private final boolean plain;
  private final boolean electronic;
  private final double synthetic;
  private final double snareBuzz;
  private final double cymbalLevel;
  private final Map<Label, List<float[]>> layers = new EnumMap<>(Label.class);

  /**
   * A {@code plain} kit is a sampler's: its drums sound the same at any velocity, and are near in
   * level.
   */
  RandomKit(SoundBank bank, boolean plain, Dice dice) {
    this.plain = plain;
    this.bank = bank;
    this.dice = dice;
    home = dice.chance(0.5) ? dice.pick(bank.kits()) : Map.of();
    electronic = dice.chance(plain ? 0.5 : 0.08);
    synthetic = dice.chance(0.6) ? 0.95 : 0.4;
    snareBuzz = !electronic && !plain && dice.chance(0.45) ? dice.gain(-38, -20) : 0;
    cymbalLevel = dice.gain(electronic || plain ? -15 : -28, -4);
  }

  /** From soft to loud, each at the drum's level in the mix. */
  List<float[]> layers(Label label) {
    List<float[]> made = layers.get(label);
    if (made == null) {
      made = make(label);
      layers.put(label, made);
    }
    return made;
  }

  private List<float[]> make(Label label) {
    boolean metal = Performance.isMetal(label);
    List<float[]> source = source(label);
    double speed = Math.pow(2, dice.normal(label == Label.TOM_LOW ? 1.8 : 2.8) / 12);
    double damping = dice.chance(0.35) ? damping(label) : 100;
    float[] doubling =
        dice.chance(electronic ? 0.1 : 0.25)
            ? Signals.resampled(
                bank.instrument(label, dice).getLast(), speed * dice.scale(0.9, 1.1), 2)
            : new float[0];
    double doublingGain = dice.gain(-12, 0);
    double level = level(label);
    boolean coloured = dice.chance(electronic ? 0.5 : 0.95);
    long colourSeed = dice.below(Integer.MAX_VALUE);
    List<float[]> made = new ArrayList<>();
    int count = electronic || (plain && dice.chance(0.5)) ? 1 : MOST_LAYERS;
    for (int layer = 0; layer < count; layer++) {
      float[] sample =
          source.get(
              source.size()
                  - 1
                  - (count - 1 - layer) * (source.size() - 1) / Math.max(1, count - 1));
      float[] sound =
          Signals.resampled(sample, speed * (1 + dice.normal(0.004)), metal ? 2.5 : 1.2);
      Signals.mix(sound, doubling, 0, doublingGain);
      Signals.fadeOut(Signals.decay(sound, damping), sound.length / 8);
      addSnareBuzz(label, sound);
      if (coloured) {
        colour(label, sound, new Dice(colourSeed));
      }
      if (layer < count - 1 && !plain) {
        // Soft strokes are duller, and no two strokes are alike.
        Effects.filter(
            sound,
            dice.scale(metal ? 3000 : 700, 9000),
            0.5,
            1,
            dice.gain(-5, 2),
            dice.gain(-4 * (count - 1 - layer), 1));
      }
      made.add(Signals.scale(Signals.toPeak(sound), level));
    }
    return made;
  }

  /** A kick or a tom makes the snare's wires rattle. */
  private void addSnareBuzz(Label label, float[] sound) {
    if (snareBuzz > 0
        && (label == Label.KICK || label == Label.TOM_LOW || label == Label.TOM_HIGH)) {
      float[] wires =
          Signals.fadeIn(Effects.highPass(layers(Label.SNARE).getFirst().clone(), 1200), 0.015);
      Signals.mix(sound, Signals.toPeak(wires), Signals.samples(0.004), snareBuzz);
    }
  }

  private List<float[]> source(Label label) {
    if (dice.chance(
        electronic
            ? synthetic
            : Performance.isMetal(label)
                ? 0.02
                : label == Label.KICK || label == Label.SNARE ? 0.08 : 0.2)) {
      return List.of(DrumMachine.sound(label, dice));
    }
    List<List<float[]>> own = home.getOrDefault(label, List.of());
    return own.isEmpty() ? bank.instrument(label, dice) : dice.pick(own);
  }

  private double damping(Label label) {
    return switch (label) {
      case KICK, SNARE, HIHAT, HIHAT_PEDAL, SNARE_STICK, OTHER -> dice.scale(0.04, 0.4);
      case TOM_LOW, TOM_HIGH, HIHAT_OPEN -> dice.scale(0.15, 0.8);
      case CYMBAL_RIDE, CYMBAL_CRASH -> dice.scale(0.6, 3);
    };
  }

  private double level(Label label) {
    return switch (label) {
      case KICK, SNARE -> dice.gain(-7, 3);
      case TOM_LOW, TOM_HIGH -> dice.gain(-8, 2);
      case HIHAT, HIHAT_OPEN, CYMBAL_RIDE -> cymbalLevel * dice.gain(-4, 4);
      case HIHAT_PEDAL -> cymbalLevel * dice.gain(-7, 1);
      case CYMBAL_CRASH -> cymbalLevel * dice.gain(-2, 10);
      case SNARE_STICK, OTHER -> dice.gain(-18, -5);
    };
  }

  /** The same for each layer of a drum, as its dice are. */
  private static void colour(Label label, float[] sound, Dice dice) {
    boolean metal = Performance.isMetal(label);
    Effects.colour(sound, metal ? 400 : 70, 13000, 11, dice);
    if (dice.chance(0.3)) {
      // A transient shaper: more attack, or more body.
      Signals.mix(
          sound, Signals.decay(sound.clone(), dice.scale(0.004, 0.04)), 0, dice.between(-0.7, 2));
    }
    if (dice.chance(0.5)) {
      Effects.filter(
          sound, dice.scale(500, 7000), 0.5, 1, 1, dice.gain(-14, label == Label.KICK ? 6 : 12));
    }
    if (metal && dice.chance(0.4)) {
      // A stand or a pedal thumps, and a microphone nearby hears it.
      float[] thump =
          Effects.lowPass(
              Signals.decay(dice.noise(4000), dice.scale(0.005, 0.025)), dice.scale(150, 900));
      Signals.mix(Signals.toPeak(sound), Signals.toPeak(thump), 0, dice.gain(-28, -7));
    } else if (!metal && dice.chance(0.2)) {
      Signals.saturate(sound, dice.scale(1, 4));
    }
  }
}
