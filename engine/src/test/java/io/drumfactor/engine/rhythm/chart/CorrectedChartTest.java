package io.drumfactor.engine.rhythm.chart;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Progress;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.Rhythm;
import io.drumfactor.engine.SeparateOptions;
import io.drumfactor.engine.Separator;
import io.drumfactor.engine.Stems;
import io.drumfactor.engine.TranscribeOptions;
import io.drumfactor.engine.Transcriber;
import io.drumfactor.engine.Transcription;
import io.drumfactor.engine.testing.Grooves;
import io.drumfactor.engine.testing.Sounds;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tidying of a groove must not undo what the user has corrected. */
class CorrectedChartTest {
  private static final Transcriber TRANSCRIBER = new Transcriber(TranscribeOptions.defaults());
  private static final Separator SEPARATOR = new Separator(SeparateOptions.defaults());
  private static final Recording GROOVE =
      new Sounds(44100, 21)
          .play(new Grooves(0.5, 0).play(Grooves.ROCK, 10, 120).hits())
          .recording();

  @TempDir Path folder;

  private List<String> hands(Rhythm rhythm) throws Exception {
    rhythm.saveMusicXml("song", folder.resolve("a.musicxml"));
    return new Sheet(folder.resolve("a.musicxml")).played(1);
  }

  /** In the third, fifth and seventh bars, each of a kind that the majority would overrule. */
  private static List<Hit> corrected(List<Hit> heard) {
    List<Hit> hits = new ArrayList<>(heard);
    hits.add(new Hit(5.25, "snare", 30));
    hits.removeIf(hit -> Math.abs(hit.seconds() - 8.75) < 0.05);
    hits.replaceAll(
        hit ->
            Math.abs(hit.seconds() - 12.75) < 0.05
                ? new Hit(hit.seconds(), "hihat-open", hit.velocity())
                : hit);
    return hits;
  }

  private void assertCorrected(Rhythm before, Rhythm after) throws Exception {
    List<String> expected = new ArrayList<>(hands(before));
    String rest = " 8:G5x 8:G5x 8:G5x+C5 8:G5x";
    expected.set(2, "8:G5x 8:G5x 8:G5x+C5 8:G5x+(C5)" + rest);
    expected.set(4, "4:G5x 8:G5x+C5 8:G5x" + rest);
    expected.set(6, "8:G5x 8:G5xo 8:G5x+C5 8:G5x" + rest);

    assertThat(hands(after)).isEqualTo(expected);
  }

  @Test
  void transcribingWritesTheCorrections() throws Exception {
    Transcription first = TRANSCRIBER.transcribe(GROOVE, Progress.NONE);
    List<Hit> score = corrected(first.hits());

    assertCorrected(first.rhythm(), TRANSCRIBER.transcribe(GROOVE, score, Progress.NONE).rhythm());
    assertThat(hands(TRANSCRIBER.rhythmOf(score))).isEqualTo(hands(first.rhythm()));
  }

  @Test
  void separatingWritesThemTooAndKeepsItsBeats() throws Exception {
    Transcription first = SEPARATOR.separate(GROOVE, new Stems(), Progress.NONE).transcription();

    assertCorrected(first.rhythm(), separated(corrected(first.hits())));
    assertThat(separated(first.hits()).beats()).isEqualTo(first.rhythm().beats());
  }

  private static Rhythm separated(List<Hit> score) throws IOException {
    return SEPARATOR
        .separateExact(GROOVE, score, new Stems(), Progress.NONE)
        .transcription()
        .rhythm();
  }
}
