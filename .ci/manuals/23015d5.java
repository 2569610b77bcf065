import io.drumfactor.engine.*;
import io.drumfactor.nmf.*;

/** What this release's manual names outside its examples, and the one before it does not. */
void main() throws IOException {
  Nmf.warmUp();
  float[] matrix = {3, 6, 1, 6, 12, 0};
  int[] starts = {0, 1}, first = {0};
  float[] one = {1};
  Nmf nmf = Nmf.builder().method(Nmf.Method.NMF).iterations(9).seed(1).build();
  Factors factors = nmf.fitWeighted(matrix, 2, 3, new float[] {1, 1, 2, 1, 1, 0});
  IO.println(List.of(factors.relativeError(), factors.powers()[0], factors.converged(), factors.warnings()));
  nmf.fit(SparseMatrix.ofRows(1, 1, starts, first, one));
  nmf.fit(SparseMatrix.ofColumns(1, 1, starts, first, one));
  nmf.fit(SparseMatrix.ofCells(1, 1, first, first, one));
  Nmf.builder().method(Nmf.Method.NMFD).crossOrthogonality(0.003)
      .activations(factors.activations()).fixedActivations(0).build().fit(matrix, 2, 3);

  Decomposition result =
      new Decomposer(DecomposeOptions.defaults())
          .decompose(Table.open(Path.of("matrix.npy")), Progress.ofWhole(share -> true));
  result.saveTemplates(Path.of("W.csv"));
  result.saveActivations(Path.of("H.csv"));
  IO.println(result.warnings());

  List<Hit> hits = List.of(new Hit(0.5, "kick", 100));
  try (Recording song = Recording.sumOf(List.of(Recording.open(Path.of("drums.wav"))));
      StemFiles files = new StemFiles(Files.createDirectory(Path.of("shown")), song, StemChoice.EACH, Encoding.of(Encoding.Format.WAV))) {
    new Transcriber(TranscribeOptions.defaults()).transcribe(song, hits, Progress.NONE);
    IO.println(new Separator(SeparateOptions.defaults()).separateExact(song, hits, files, Progress.NONE).labels());
  }
}
