package io.drumfactor.engine.label;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DrumNamesTest {
  @ParameterizedTest
  @CsvSource({
    "kick, Kick|Kicks|Bass Drum|bass_drums|BassDrum|BD|KD|0|808 Kick 2|01 kick",
    "snare, Snares|SD|sd-|SDG|SDNS|rs|1|Snare Drum|snare2",
    "hihat, Closed Hat|Hi-Hat|HiHats|HH|chh|CH|2|hats|ClosedHH",
    "hihat-open, Open HH|ohh|OH|Hi-Hat (open)|OpenHat|HiHat-Open|half-open hat",
    "hihat-pedal, PHH|Pedal Hi-Hat|hh foot",
    "tom, TT|Toms|Tom 1|Rack Tom",
    "tom-low, Floor Tom|LFT|HFT|lt|ltr|High Floor Tom|tom_lo",
    "tom-mid, mt|lmt|mtr|Mid Tom|Low-Mid Tom",
    "tom-high, HIT|MHT|Hi Tom|high toms",
    "cymbal, CY|Cymbals",
    "cymbal-ride, Ride|rc2|RDC|RDB|Ride Bell|ride cymbal",
    "cymbal-crash, crash 2|Crashes|cr1|ch5|spl2|CRC|CHC|SPC|China",
    "snare-brush, Snare-Brush",
    ", side stick|Snare Side Stick|SST|cs|OT|TMB|clap|cowbell|cb|c1|sticks|hit|3|tomato|bass guitar"
  })
  void knowsTheNamesOfEachDrum(String label, String names) {
    for (String name : names.split("\\|", -1)) {
      assertThat(DrumNames.standard(name)).as(name).isEqualTo(label);
    }
  }
}
