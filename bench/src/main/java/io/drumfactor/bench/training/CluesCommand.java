package io.drumfactor.bench.training;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Progress;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.TranscribeOptions;
import io.drumfactor.engine.Transcriber;
import io.drumfactor.engine.io.score.ScoreReader;
import io.drumfactor.engine.separate.masks.Clues;
import io.drumfactor.engine.separate.masks.SourceClues;
import io.drumfactor.engine.separate.stems.StemMaker;
import io.drumfactor.engine.separate.stems.StemSettings;
import io.drumfactor.kernels.Kernels;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/**
 * Transcribes and factorises the trainer's clips, so that the masks' network learns from the very
 * clues that it will get.
 *
 * <p>All numbers are big-endian. A request is a byte that is 1 to fit an accompaniment too; an
 * int32 count of samples at 44.1 kHz, and those as float32; and an int32 count of hits, each a
 * float64 time and a label as {@link DataInputStream#readUTF} takes it. With no hits the clip is
 * transcribed.
 *
 * <p>The answer is an int32 count of sources, which is 0 if no hit was found. Float32 {@link Clues}
 * follow: the mixture's pictures, and for each source its kind, its pictures and its timing.
 */
@Command(
    name = "mask-clues",
    hidden = true,
    description = "Serve train-masks on standard input and output.")
public final class CluesCommand implements Callable<Integer> {
  private static final int RATE = 44100;

  @Override
  public Integer call() throws IOException {
    serve(System.in, System.out);
    return 0;
  }

  static void serve(InputStream requests, OutputStream answers) throws IOException {
    Kernels kernels = Kernels.auto();
    Transcriber transcriber = new Transcriber(TranscribeOptions.defaults(), kernels);
    DataInputStream in = new DataInputStream(new BufferedInputStream(requests));
    DataOutputStream out = new DataOutputStream(answers);
    for (int accompanied = in.read(); accompanied >= 0; accompanied = in.read()) {
      Recording clip = Recording.of(new float[][] {Floats.read(in, in.readInt())}, RATE);
      List<Hit> hits = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        hits.add(new Hit(in.readDouble(), in.readUTF(), ScoreReader.USUAL_VELOCITY));
      }
      if (hits.isEmpty()) {
        hits = transcriber.transcribe(clip, Progress.NONE).hits();
      }
      if (hits.isEmpty()) {
        out.writeInt(0);
      } else {
        write(
            new StemMaker(clip, hits, null, StemSettings.DEFAULTS, kernels).clues(accompanied == 1),
            out);
      }
      out.flush();
    }
  }

  private static void write(Clues clues, DataOutputStream out) throws IOException {
    out.writeInt(clues.ofSources().size());
    Floats.write(out, clues.ofMixture());
    for (SourceClues source : clues.ofSources()) {
      out.writeFloat(source.kind());
      Floats.write(out, source.pictures());
      Floats.write(out, source.timing());
    }
  }
}
