package io.drumfactor.engine.kit;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.io.npy.NpzReader;
import io.drumfactor.engine.io.npy.NpzResource;
import io.drumfactor.engine.io.npy.NpzWriter;
import io.drumfactor.engine.run.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A kit on disk: an .npz of {@code format}, {@code labels}, and one array for each view. */
public final class KitFile {
  private static final int FORMAT = 1;

  private KitFile() {}

  /** Each view is read when it is asked for, as most jobs need only one small one. */
  public static Templates builtIn() {
    NpzResource resource = new NpzResource(KitFile.class, "built-in.kit");
    return new Templates(resource.strings("labels"), view -> resource.floats(view.arrayName()));
  }

  public static Templates read(Path file) {
    try (NpzReader reader = NpzReader.open(file)) {
      if (!isKit(reader)) {
        throw new BadInputException(file, "is not a kit; make one with `drumfactor kit`");
      }
      double format = reader.doubles("format")[0];
      if (format != FORMAT) {
        throw new BadInputException(
            file,
            "is a kit of format "
                + (long) format
                + ", and this drumfactor reads format "
                + FORMAT
                + "; use a newer one");
      }
      List<String> labels = List.copyOf(reader.strings("labels"));
      if (!areUsable(labels)) {
        throw new BadInputException(
            file,
            "is damaged: it needs 1 to " + Limits.MOST_COMPONENTS + " different, one-line labels");
      }
      Map<View, float[]> views = new EnumMap<>(View.class);
      for (View view : View.values()) {
        views.put(view, readView(file, reader, view, labels.size()));
      }
      return new Templates(labels, views::get);
    }
  }

  /** Whether a file is marked as a kit, of any format. */
  public static boolean isKit(Path file) {
    try (NpzReader reader = NpzReader.open(file)) {
      return isKit(reader);
    } catch (BadInputException unreadable) {
      return false;
    }
  }

  private static boolean isKit(NpzReader reader) {
    return reader.has("format") && reader.has("labels") && reader.shape("format").length == 0;
  }

  /** Whether these can be the labels of one kit, and be written to an onset list. */
  public static boolean areUsable(List<String> labels) {
    return !labels.isEmpty()
        && labels.size() <= Limits.MOST_COMPONENTS
        && Set.copyOf(labels).size() == labels.size()
        && labels.stream()
            .noneMatch(label -> label.isBlank() || label.chars().anyMatch(Character::isISOControl));
  }

  private static float[] readView(Path file, NpzReader reader, View view, int drums) {
    int[] expected = {drums, view.bins(), view.lags()};
    if (!Arrays.equals(reader.shape(view.arrayName()), expected)) {
      throw new BadInputException(
          file, "is damaged: '" + view.arrayName() + "' is not " + Arrays.toString(expected));
    }
    float[] values = reader.floats(view.arrayName()).values();
    for (float value : values) {
      if (!(value >= 0 && value < 1e6)) {
        throw new BadInputException(file, "is damaged: '" + view.arrayName() + "' holds " + value);
      }
    }
    return values;
  }

  public static void write(Templates kit, Path file) throws IOException {
    try (NpzWriter writer = new NpzWriter(file)) {
      writer.put("format", FORMAT);
      writer.put("labels", kit.labels());
      for (View view : View.values()) {
        writer.put(
            view.arrayName(),
            kit.views().apply(view),
            kit.labels().size(),
            view.bins(),
            view.lags());
      }
    }
  }
}
