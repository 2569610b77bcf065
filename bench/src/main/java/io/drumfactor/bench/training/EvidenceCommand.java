package io.drumfactor.bench.training;

import io.drumfactor.engine.kit.KitFile;
import io.drumfactor.engine.kit.Templates;
import io.drumfactor.engine.kit.View;
import io.drumfactor.engine.transcribe.picker.Evidence;
import io.drumfactor.engine.transcribe.picker.Slots;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.routing.Routes;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/**
 * Fits the engine's NMFD to the trainer's examples, so that the network learns from the very
 * evidence that it will get.
 *
 * <p>All numbers are big-endian. A request is two int32: the frames, and a bit for each of the
 * {@link Slots} that the example's own kit has, or 0 for the built-in kit. Float32 follow: the
 * bands, and then each of those templates. The answer is the {@link Evidence}'s features.
 */
@Command(
    name = "picker-evidence",
    hidden = true,
    description = "Serve train-picker on standard input and output.")
public final class EvidenceCommand implements Callable<Integer> {
  @Override
  public Integer call() throws IOException {
    serve(System.in, System.out);
    return 0;
  }

  static void serve(InputStream requests, OutputStream answers) throws IOException {
    Kernels kernels = Routes.preferringDirect(Kernels.auto());
    Templates builtIn = KitFile.builtIn().keeping(View.BANDS);
    ByteBuffer head = ByteBuffer.allocate(2 * Integer.BYTES);
    while (requests.readNBytes(head.array(), 0, head.capacity()) == head.capacity()) {
      float[] bands = Floats.read(requests, head.getInt(0) * View.BANDS.bins());
      int slots = head.getInt(Integer.BYTES);
      Templates kit = slots == 0 ? builtIn : ownKit(requests, slots);
      float level = Math.max(Evidence.level(bands), 1e-9f);
      float[] features = Evidence.of(bands, level, kit, slots != 0, false, kernels).features();
      Floats.write(answers, features);
      answers.flush();
    }
  }

  private static Templates ownKit(InputStream in, int slots) throws IOException {
    List<String> labels = new ArrayList<>();
    for (int slot = 0; slot < Slots.ALL.size(); slot++) {
      if ((slots >> slot & 1) != 0) {
        labels.add(Slots.ALL.get(slot));
      }
    }
    float[] templates = Floats.read(in, labels.size() * View.BANDS.size());
    return new Templates(labels, view -> templates);
  }
}
