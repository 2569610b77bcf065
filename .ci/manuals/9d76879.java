import io.drumfactor.engine.*;
import io.drumfactor.kernels.*;

/** What this release's manual names outside its examples. */
void main() {
  try (ExecutorService executor = Executors.newCachedThreadPool();
      Workers workers = Workers.borrow(executor, 2);
      Recording recording = Recording.of(new float[1][44100], 44100)) {
    Kernels kernels = Kernels.auto().on(workers);
    IO.println(new Decomposer(DecomposeOptions.defaults(), kernels).decompose(recording, Progress.NONE).hits());
    IO.println(new Transcriber(TranscribeOptions.defaults(), kernels).transcribe(recording, Progress.NONE).hits());
    new Separator(SeparateOptions.defaults(), kernels);
    new Decomposer(DecomposeOptions.defaults()).decompose(recording, (step, fraction) -> false);
    throw new AssertionError("the job was not cancelled");
  } catch (CancellationException cancelled) {
    IO.println("cancelled");
  }
  try {
    Recording.open(Path.of("missing.wav"));
    throw new AssertionError("a missing file was opened");
  } catch (BadInputException refusal) {
    IO.println(refusal.getMessage());
  }
}
