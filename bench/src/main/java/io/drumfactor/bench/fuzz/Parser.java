package io.drumfactor.bench.fuzz;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Kit;
import io.drumfactor.engine.NoteMap;
import io.drumfactor.engine.Placement;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.Scores;
import io.drumfactor.engine.StartingFactors;
import io.drumfactor.engine.Table;
import io.drumfactor.engine.TranscribeOptions;
import io.drumfactor.engine.Transcriber;
import io.drumfactor.engine.io.audio.WavWriter;
import io.drumfactor.engine.io.codec.Chunks;
import io.drumfactor.engine.io.codec.FileEnds;
import io.drumfactor.engine.io.npy.Npy;
import io.drumfactor.engine.io.npy.NpzWriter;
import io.drumfactor.engine.io.score.MidiReader;
import io.drumfactor.engine.io.score.OnsetList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Our parsers, each with a few valid files to start from. */
enum Parser {
  WAV,
  AIFF,
  NPY,
  NPZ,
  MIDI,
  SCORE,
  NOTES,
  ENDS,
  CSV,
  MARKET,
  SPARSE;

  private static final List<Hit> HITS =
      List.of(
          new Hit(0, "kick", 90),
          new Hit(0.5, "hihat-open", 40),
          new Hit(1.25, "=odd, \"one\"", 127));

  /** Reads a file to its end, and says whether that gave the documented exception. */
  boolean refuses(Path file) {
    try {
      switch (this) {
        case WAV, AIFF -> readAudio(file);
        case NPY -> Npy.read(file);
        case NPZ -> readArchive(file);
        case MIDI -> MidiReader.notes(file);
        case SCORE -> Scores.read(file);
        case NOTES -> NoteMap.open(file);
        case ENDS -> readEnds(file);
        case CSV, MARKET, SPARSE -> Table.open(file);
      }
      return false;
    } catch (BadInputException documented) {
      return true;
    }
  }

  private static void readAudio(Path file) {
    try (Recording recording = Recording.open(file)) {
      int count = (int) recording.frames() + 2;
      recording.read(-1, count, new float[recording.channels()][count]);
      recording.warnings();
    }
  }

  private static void readEnds(Path file) {
    try {
      FileEnds ends = FileEnds.of(file);
      Chunks.cafDelay(file);
      Chunks.isMovieWithoutIndex(file);
      ends.closesOgg();
      ends.isTagged();
      ends.isByLame();
      ends.isBrokenBefore(Files.size(file));
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  private static void readArchive(Path file) {
    try {
      StartingFactors.open(file);
    } catch (BadInputException notFactors) {
      Kit.open(file);
    }
  }

  void writeSeeds(Path folder) throws IOException {
    switch (this) {
      case WAV -> writeWavs(folder);
      case AIFF -> {
        Files.write(folder.resolve("aiff"), aiff("AIFF", ""));
        for (String codec : List.of("sowt", "fl32", "ulaw", "in24")) {
          Files.write(folder.resolve(codec), aiff("AIFC", codec));
        }
      }
      case NPY, NPZ -> writeArrays(folder);
      case MIDI ->
          new Transcriber(TranscribeOptions.defaults())
              .rhythmOf(HITS)
              .saveMidi(folder.resolve("midi"));
      case CSV, MARKET, SPARSE -> writeTables(folder);
      case NOTES ->
          Files.writeString(
              folder.resolve("notes"),
              "Drum,Note\nkick,35\n\"Open HH\" = 26 # edge\n41 Floor Tom\n");
      case ENDS ->
          Files.writeString(folder.resolve("ogg"), "OggS\0\4" + " ".repeat(20) + "\1\5LAME3");
      case SCORE -> {
        OnsetList.write(HITS, folder.resolve("list"));
        Scores.writeCsv(HITS, folder.resolve("table"));
        Files.writeString(
            folder.resolve("excel"),
            "Title\r\nTime (ms);Drum\r\n# note\r\n1,5;KD\r\n",
            StandardCharsets.UTF_16);
        Files.writeString(
            folder.resolve("audacity"), "0.5\t0.6\tsnare\n\\\t10\t20\n1:02.5\t1:03\tbd\n");
        Files.writeString(
            folder.resolve("idmt"),
            "<?xml version=\"1.0\"?><a><transcription><event><onsetSec>1</onsetSec><instrument>KD</instrument></event></transcription></a>");
      }
    }
  }

  private void writeTables(Path folder) throws IOException {
    String banner = "%%MatrixMarket matrix ";
    List<String> texts =
        switch (this) {
          case CSV ->
              List.of(
                  "\"\",\"a\",\"b\"\n\"x\",1.5e+00,NA\n\"y\",\"1,234.5\",0\n\"Total\",1236,0\n1,2,3\n",
                  "sep=;\r\nTitle;;\r\n0;1;2\r\n1,25;2 000;15%\r\n;;\r\n33;44;55\r\n66;77;88\r\n",
                  "# a b\n1.000000 2.000000\n3.000000\t4.000000\n");
          case MARKET ->
              List.of(
                  banner + "coordinate real symmetric\n% note\n3 3 2\n2 1 1.5\n3 3 2e0\n",
                  banner + "array integer general\n1 2\n1\n2\n");
          default -> List.of();
        };
    for (int i = 0; i < texts.size(); i++) {
      Files.writeString(folder.resolve("text-" + i), texts.get(i));
    }
    for (String form : this == SPARSE ? List.of("csr", "csc", "coo", "dia") : List.<String>of()) {
      try (NpzWriter writer = new NpzWriter(folder.resolve(form))) {
        writer.put("format", List.of(form));
        writer.put("shape", new double[] {2, 2});
        writer.put("data", new float[] {1, 2}, 2, 1);
        writer.put("indptr", new double[] {0, 1, 2});
        for (String name : List.of("indices", "row", "col", "offsets")) {
          writer.put(name, new double[] {1, 0});
        }
      }
    }
  }

  private static void writeWavs(Path folder) throws IOException {
    float[][] samples = {{0, 0.5f, -1}, {1, 0, 0.25f}};
    try (WavWriter floats = WavWriter.float32(folder.resolve("float"), 48000, 2);
        WavWriter integers = WavWriter.pcm16(folder.resolve("pcm"), 8000, 2);
        WavWriter placed =
            WavWriter.create(
                folder.resolve("placed"), 24, 8000, 2, new Placement(0x30, OptionalLong.of(1)))) {
      placed.write(samples, 0, 3);
      floats.write(samples, 0, 3);
      integers.write(samples, 0, 3);
    }
  }

  private static byte[] aiff(String form, String codec) {
    ByteBuffer bytes = ByteBuffer.allocate(80 + codec.length());
    bytes
        .put(("FORM    " + form + "COMM").getBytes(StandardCharsets.US_ASCII))
        .putInt(18 + codec.length());
    bytes
        .putShort((short) 2)
        .putInt(3)
        .putShort((short) 16)
        .putShort((short) 0x400e)
        .putLong(44100L << 48);
    return bytes.put((codec + "SSND").getBytes(StandardCharsets.US_ASCII)).putInt(34).array();
  }

  private static void writeArrays(Path folder) throws IOException {
    try (NpzWriter factors = new NpzWriter(folder.resolve("factors"));
        NpzWriter kit = new NpzWriter(folder.resolve("kit"))) {
      factors.put("W", new float[4], 1, 2, 2);
      factors.put("a", new double[1]);
      kit.put("format", 1);
      kit.put("labels", List.of("kick"));
      kit.put("mel", new float[2], 1, 2, 1);
    }
    for (String name : List.of("factors", "kit")) {
      try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(folder.resolve(name)))) {
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
          Files.write(folder.resolve(entry.getName()), zip.readAllBytes());
        }
      }
    }
  }
}
