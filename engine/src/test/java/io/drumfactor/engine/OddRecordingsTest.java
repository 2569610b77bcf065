package io.drumfactor.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.engine.testing.Sounds;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The faults that users report of drum tools. */
class OddRecordingsTest {
  private static final int RATE = 44100;
  private static final double[] KICKS = {0.1, 1.1, 2.1, 3.1};
  private static final double[] SNARES = {0.6, 1.6, 2.6, 3.6};
  private static final double[] HIHATS =
      IntStream.range(0, 16).mapToDouble(i -> 0.1 + i / 4.0).toArray();
  private static final float[] BEAT =
      new Sounds(RATE, 4.2).kick(KICKS).snare(SNARES).hihat(HIHATS).samples();

  private static Transcription transcribe(float[] samples, String... drums) {
    TranscribeOptions.Builder options = TranscribeOptions.builder();
    if (drums.length > 0) {
      options.drums(List.of(drums));
    }
    return new Transcriber(options.build())
        .transcribe(Recording.of(new float[][] {samples}, RATE), Progress.NONE);
  }

  private static double hihatVelocity(List<Hit> hits, double[] times) {
    return hits.stream()
        .filter(hit -> hit.label().startsWith("hihat"))
        .filter(hit -> Arrays.stream(times).anyMatch(time -> Math.abs(time - hit.seconds()) < 0.02))
        .mapToInt(Hit::velocity)
        .average()
        .orElseThrow();
  }

  @Test
  void identicalHihatsKeepTheirVelocityUnderASnare() {
    List<Hit> hits = transcribe(BEAT).hits();

    assertThat(hihatVelocity(hits, SNARES)).isCloseTo(hihatVelocity(hits, KICKS), within(10.0));
  }

  @ParameterizedTest
  @CsvSource({"20, 0.9", "20, 1.602", "20000, 2.0"})
  void aClickMovesNoHitAndIsReported(float height, double seconds) {
    float[] spoilt = BEAT.clone();
    spoilt[(int) (seconds * RATE)] = height;

    Transcription clean = transcribe(BEAT);
    Transcription found = transcribe(spoilt);

    assertThat(clean.warnings()).isEmpty();
    assertThat(found.warnings()).singleElement().asString().contains("click");
    assertThat(found.hits()).hasSameSizeAs(clean.hits());
    for (Hit hit : clean.hits()) {
      assertThat(found.hits())
          .anyMatch(
              other ->
                  other.label().equals(hit.label())
                      && Math.abs(other.seconds() - hit.seconds()) < 0.002
                      && Math.abs(other.velocity() - hit.velocity()) <= 5);
    }
  }

  @Test
  void pluckedNotesAreNoDrums() {
    float[] samples = new float[4 * RATE];
    for (int i = 0; i < samples.length; i++) {
      int note = i / (RATE / 4);
      double time = (double) (i % (RATE / 4)) / RATE;
      double hertz = 110 * Math.pow(2, note * 5 % 12 / 12.0);
      double envelope = Math.min(1, time / 0.003) * Math.min(1, (0.25 - time) / 0.02);
      for (int harmonic = 1; harmonic <= 12; harmonic++) {
        samples[i] +=
            (float)
                (0.2
                    * envelope
                    * Math.exp(-time * 3 * harmonic)
                    * Math.sin(2 * Math.PI * hertz * harmonic * time)
                    / harmonic);
      }
    }

    Transcription found = transcribe(samples);

    assertThat(found.hits()).isEmpty();
    assertThat(found.warnings()).containsExactly("no drums were heard");
  }

  @Test
  void oneStrokeOfOneDrumIsThatDrum() {
    assertThat(transcribe(new Sounds(RATE, 1).kick(0.1).samples()).hits())
        .extracting(Hit::label)
        .containsExactly("kick");
    assertThat(transcribe(new Sounds(RATE, 1).snare(0.1).wires(0.1).samples()).hits())
        .extracting(Hit::label)
        .containsExactly("snare");
    assertThat(transcribe(new Sounds(RATE, 1).hihat(0.2).samples()).hits())
        .extracting(Hit::label)
        .containsExactly("hihat");
  }

  @Test
  void aSnareThatOnlyEverSoundsWithTheKickIsFound() {
    // Without louder wires this snare is nearly a pure tone, and passes for a tom under a kick.
    Sounds unison = new Sounds(RATE, 4.2).kick(KICKS).kick(SNARES).snare(SNARES).wires(SNARES);

    List<Hit> hits = transcribe(unison.samples()).hits();

    assertThat(hits).filteredOn(hit -> hit.label().equals("kick")).hasSize(8);
    assertThat(hits).filteredOn(hit -> hit.label().equals("snare")).hasSize(4);
  }

  @Test
  void onlyTheNamedDrumsAreFound() {
    assertThat(transcribe(BEAT, "kick", "snare").hits())
        .extracting(Hit::label)
        .containsExactly("kick", "snare", "kick", "snare", "kick", "snare", "kick", "snare");
    assertThat(transcribe(BEAT, "cowbell").warnings())
        .containsExactly("none of these drums was heard: cowbell");
  }
}
