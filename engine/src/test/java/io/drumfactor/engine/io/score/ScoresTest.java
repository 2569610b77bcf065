package io.drumfactor.engine.io.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Scores;
import io.drumfactor.engine.testing.Grooves;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScoresTest {
  private static final List<Hit> TWO =
      List.of(new Hit(0.5, "kick", 100), new Hit(1.25, "Floor Tom", 100));
  private static final String XML =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <instrumentRecording><globalParameter><instrument>drums</instrument></globalParameter>
      <transcription>
      <event><onsetSec>1.25</onsetSec><instrument>Floor Tom</instrument></event>
      <event><pitch>1</pitch><instrument>kick</instrument><onsetSec> 0.5 </onsetSec></event>
      </transcription></instrumentRecording>""";

  @TempDir Path folder;

  private List<Hit> read(String text) throws IOException {
    return Scores.read(Files.writeString(folder.resolve("a.txt"), text));
  }

  private List<String> labels(String text) throws IOException {
    return read(text).stream().map(Hit::label).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        XML,
        "0.5\tkick\n1.25\tFloor Tom\n",
        "1.250000 \t Floor Tom \r\n\r\n0.5 \t KICK \r\n",
        "# by ear\r0.5 kick # soft\r  1.25   Floor Tom",
        "My song, take 2\n0,5 kick\n1,25 Floor Tom",
        "Kick and tom\n0.5\t\tkick\n1.25 Floor Tom",
        "0.5\t0.5\tkick\n\\\t100.0\t200.0\n1.25\t1.5\tFloor Tom",
        "sep=;\nDrum;Time (s)\nkick;0,5\n;\n\"Floor Tom\";1,25",
        "2024 sessions\nid,Onset,Instrument,\n1,\"0,5\",kick,\n2,1.25, \"Floor Tom\",",
        "time label velocity\n0.5 kick 100\n1.25 Floor Tom 100",
        "time_ms,what\n500,kick\n1250,Floor Tom",
        "Zeit;Trommel\n0,5;kick\n1,25;Floor Tom",
        "\t0.5\tkick\n\t1.25\tFloor Tom",
        "Take 1\n0.5 kick\n1.25 Floor Tom",
        "kick,5e-1\nFloor Tom,0:01.25",
        "0.5,kick\ntime,label\n1.25,Floor Tom\ntime,label"
      })
  void readsEachLayout(String text) throws IOException {
    assertThat(read(text)).isEqualTo(TWO);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsEachEncodingWithAndWithoutAMark(String encoding) throws IOException {
    for (String text : List.of("0.5\tkick\n1.25\tFloor Tom", XML)) {
      for (String mark : List.of("", "\uFEFF")) {
        Path file = Files.writeString(folder.resolve("a"), mark + text, Charset.forName(encoding));
        assertThat(Scores.read(file)).isEqualTo(TWO);
      }
    }
  }

  @Test
  void tellsNumbersApart() throws IOException {
    assertThat(labels("0.0\t0\n0.5\t2\n1.0\t1")).containsExactly("0", "2", "1");
    assertThat(labels("0.5 Tom 1\n1 Tom 2")).containsExactly("Tom 1", "Tom 2");
    assertThat(labels("0.5\t0.5\t\n1.5\t1.5\t")).containsExactly("hit", "hit");
    assertThat(labels("0.5\n1.5")).containsExactly("hit", "hit");
    assertThat(labels("note,time\n36,0.5\n46,1")).containsExactly("kick", "hihat-open");
    assertThat(read("0,5;a\n1.234,5;a").getLast().seconds()).isEqualTo(1234.5);
    assertThat(read("0.5 kick 90")).containsExactly(new Hit(0.5, "kick", 90));
    assertThat(read("time,label,velocity\n1,a,0.5")).containsExactly(new Hit(1, "a", 64));
  }

  @Test
  void spellsEachLabelOneWayInAnyOrder() throws IOException {
    assertThat(labels("1 clap\n2 Clap\n3 HiHat-Open"))
        .containsExactly("Clap", "Clap", "hihat-open");
    assertThat(labels("1 Clap\n2 clap")).containsExactly("Clap", "Clap");
  }

  @Test
  void takesC1ForACymbalOnlyAmongEnstLabels() throws IOException {
    assertThat(labels("1 c1\n2 c2\n3 kick")).containsExactly("c1", "c2", "kick");
    assertThat(labels("1 c1\n2 chh")).containsExactly("cymbal-c1", "chh");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.5 kick~-1 kick | line 2: the time '-1' is negative",
        "NaN kick~1 snare | line 1: 'NaN' is not a time",
        "O.5 kick~1 snare | line 1: 'O.5' is not a time",
        "x,snare~1.5,kick | line 1: 'x' is not a time",
        "1 kick~~end | line 3: 'end' is not a time",
        "time,label~,kick | line 2: the time is missing",
        "time,label~#REF!,kick | line 2: '#REF!' is not a time",
        "x kick~1 snare | line 1: 'x' is not a time",
        "120 BPM~0.5,kick~1.5,kick | line 1: may be a title or a hit",
        "1,0.5,kick | line 1: ends before it starts",
        "time,label~1,\"a~b\" | line 2: a quoted cell does not end",
        "1e99 kick | beyond",
        "0,5,kick~1,25,snare | line 1: a comma may be",
        "time,label~0,5,kick | line 2: has more cells",
        "0,5;kick~1.250;kick | line 2: '1.250' may count thousands",
        "time (samples),label~5,kick | in samples",
        "time,label,velocity~1,kick,128 | line 2: the velocity must be",
        "Dear reader | has no time",
        "time,label | holds no hits",
        "<a/> | without the <transcription>",
        "<transcription>~<event/></transcription> | line 2: an <event> needs",
        "<transcription>~<event> | line 2: bad XML",
        "<!DOCTYPE a [<!ENTITY b \"c\">]><transcription/> | a DOCTYPE is not read"
      })
  void namesTheLineAndTheCause(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('~', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("a.txt", message);
  }

  @Test
  void refusesAnUnknownCodePageOnlyInALabel() throws IOException {
    Path file = folder.resolve("a.txt");
    Files.writeString(file, "Caf\u00e9\n1 kick", StandardCharsets.ISO_8859_1);
    assertThat(Scores.read(file)).hasSize(1);
    Files.writeString(file, "1 caj\u00f3n", StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> Scores.read(file)).hasMessageContainingAll("line 1", "UTF-8");
  }

  @Test
  void readsBackItsOwnCsv() throws IOException {
    List<Hit> hits = new ArrayList<>();
    for (String label : List.of("=1+1", "'=2", "'a", "-b", "@c", "14\" hat, a;b", "x # y", "7")) {
      hits.add(new Hit(hits.size() / 8.0, label, 1 + hits.size()));
    }
    Path file = folder.resolve("hits.csv");
    Scores.writeCsv(hits, file);
    assertThat(Files.readString(file))
        .startsWith("time,label,velocity,note\n0.00000,'=1+1,1,")
        .contains(",\"14\"\" hat, a;b\",");
    assertThat(Scores.read(file)).isEqualTo(hits);
  }

  @Test
  void readsOrRefusesDamagedFiles() throws IOException {
    Path file = folder.resolve("a");
    Grooves.rhythm(TWO).saveMidi(file);
    String table = "time,label,velocity\n0.5,\"a b\",9\n1;2\t3 # c\n";
    Random random = new Random(5);
    for (byte[] sound :
        List.of(
            Files.readAllBytes(file),
            XML.getBytes(StandardCharsets.UTF_8),
            table.getBytes(StandardCharsets.UTF_8))) {
      for (int round = 0; round < Integer.getInteger("fuzz.rounds", 300); round++) {
        byte[] bytes = Arrays.copyOf(sound, sound.length - random.nextInt(2) * random.nextInt(30));
        for (int flips = random.nextInt(8); flips > 0; flips--) {
          bytes[random.nextInt(bytes.length)] =
              random.nextBoolean() ? (byte) random.nextInt() : sound[random.nextInt(sound.length)];
        }
        try {
          assertThat(Scores.read(Files.write(file, bytes))).isSortedAccordingTo(Hit.IN_ORDER);
        } catch (BadInputException refusal) {
          assertThat(refusal.getMessage()).startsWith(file.toString()).hasLineCount(1);
        }
      }
    }
  }
}
