import io.drumfactor.engine.*;
import io.drumfactor.kernels.*;
import io.drumfactor.nmf.*;

/** What this release's manual names outside its examples. */
void main() throws IOException {
  float[] matrix = {3, 6, 1, 6, 12, Float.NaN};
  for (String method : List.of("NMFD", "SPARSE", "SINGLE_HIT", "SIGMOID", "PARTIALLY_FIXED")) {
    Nmf.builder().method(Nmf.Method.valueOf(method)).build().fit(new float[] {1, 2}, 1, 2);
  }
  Factors factors =
      Nmf.builder().beta(0.5).accelerate(true).tolerance(0.01).starts(2).kernels(Kernels.auto())
          .templatePenalty(new Penalty(0.1, 0)).activationPenalty(new Penalty(0, 0.1))
          .templates(new float[] {1, 2}).fixedTemplates(0)
          .build().fit(matrix, 2, 3, Nmf.nanCells(matrix));
  IO.println(List.of(factors.loss().length, factors.model().length, Backend.SIMD.obstacle()));
  Kernels.warmUp(Convolution.DIRECT);

  try (Recording recording = Recording.open(Path.of("drums.wav"));
      AudioWriter writer = AudioWriter.pcm16(Path.of("copy.wav"), 44100, 1)) {
    TranscribeOptions options = TranscribeOptions.builder().drums(List.of("kick")).build();
    Transcription heard = new Transcriber(options).transcribe(recording, Progress.NONE);
    Scores.writeCsv(heard.hits(), Path.of("hits.csv"));
    IO.println(List.of(heard.warnings(), heard.rhythm().metre(), Scores.read(Path.of("hits.csv")).size()));
    heard.decomposition().save(Path.of("factors.npz"));
    writer.write(new float[1][8], 0, 8);
  }
  StartingFactors start = StartingFactors.open(Path.of("factors.npz"));
  DecomposeOptions.builder().start(start).build();
  IO.println(Matrix.open(Path.of("matrix.npy")).rows() + " " + Evaluation.class + Placement.class);
}
