package io.drumfactor.cli.output;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonWriter;
import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.cli.terminal.Version;
import io.drumfactor.engine.Decomposition;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A result's run.json, as far as a later run needs it.
 *
 * @param files what drumfactor wrote, relative to the result folder and with forward slashes
 */
public record RunFile(
    String command, InputIdentity input, Set<String> files, Map<String, String> options) {
  private static final String NAME = "run.json";
  private static final int FORMAT = 1;
  private static final String NOT_GIVEN = "not given";
  private static final Set<String> INCIDENTAL =
      Set.of("out", "force", "skip-existing", "threads", "quiet");
  private static final RunFile NONE =
      new RunFile("", new InputIdentity("", ""), Set.of(), Map.of());

  /** Describes all that the folder holds. */
  public static void write(
      Path folder,
      Invocation invocation,
      InputIdentity input,
      Decomposition result,
      Map<String, Double> seconds)
      throws IOException {
    try (JsonWriter json = new JsonWriter(Files.newBufferedWriter(folder.resolve(NAME)))) {
      json.setIndent("  ");
      json.beginObject().name("format").value(FORMAT).name("version").value(Version.number());
      json.name("command").value(invocation.command());
      json.name("input").value(input.path()).name("fingerprint").value(input.fingerprint());
      writeOptions(json.name("options"), invocation);
      json.name("backend").value(result.backend().toString());
      json.name("convolution").value(result.convolution().toString());
      writeValue(json.name("files"), FileTree.files(folder));
      json.name("seconds").beginObject();
      for (Map.Entry<String, Double> step : seconds.entrySet()) {
        json.name(step.getKey()).jsonValue(Messages.decimal(step.getValue(), 6));
      }
      json.endObject().endObject();
    }
  }

  private static void writeOptions(JsonWriter json, Invocation invocation) throws IOException {
    json.beginObject();
    for (Map.Entry<String, @Nullable Object> option : invocation.options().entrySet()) {
      writeValue(json.name(option.getKey()), option.getValue());
    }
    json.endObject();
  }

  private static Map<String, String> texts(JsonObject options) {
    Map<String, String> texts = new LinkedHashMap<>();
    options
        .asMap()
        .forEach(
            (name, value) ->
                texts.put(
                    name,
                    value.isJsonPrimitive()
                        ? value.getAsString()
                        : value.isJsonNull() ? NOT_GIVEN : value.toString()));
    return texts;
  }

  /** Each option that shapes a result and that had another value, as "--seed (was 0, now 1)". */
  public List<String> differences(Invocation invocation) throws IOException {
    StringWriter text = new StringWriter();
    writeOptions(new JsonWriter(text), invocation);
    List<String> differences = new ArrayList<>();
    texts(JsonParser.parseString(text.toString()).getAsJsonObject())
        .forEach(
            (name, now) -> {
              String was = options.getOrDefault(name, now);
              // A default that was not written down counts as today's.
              boolean open =
                  was.equals(NOT_GIVEN)
                      && invocation.typed().stream()
                          .noneMatch(typed -> typed.getFirst().equals("--" + name));
              if (!was.equals(now) && !open && !INCIDENTAL.contains(name)) {
                differences.add("--" + name + " (was " + was + ", now " + now + ")");
              }
            });
    return differences;
  }

  private static void writeValue(JsonWriter json, @Nullable Object value) throws IOException {
    if (value instanceof Number number) {
      json.jsonValue(number.toString());
    } else if (value instanceof Boolean flag) {
      json.value(flag);
    } else if (value instanceof List<?> list) {
      json.beginArray();
      for (Object element : list) {
        writeValue(json, element);
      }
      json.endArray();
    } else {
      json.value(value == null ? null : value.toString());
    }
  }

  /** Where the file is missing or not ours, nothing in the folder counts as drumfactor's. */
  static RunFile read(Path folder) {
    Path file = folder.resolve(NAME);
    if (!Files.isRegularFile(file)) {
      return NONE;
    }
    try (Reader reader = Files.newBufferedReader(file)) {
      JsonObject run = JsonParser.parseReader(reader).getAsJsonObject();
      if (!run.keySet()
          .containsAll(List.of("format", "command", "input", "fingerprint", "files"))) {
        return NONE;
      }
      Set<String> files = new HashSet<>();
      for (JsonElement name : run.getAsJsonArray("files")) {
        files.add(name.getAsString());
      }
      Map<String, String> options =
          run.get("options") instanceof JsonObject given ? texts(given) : Map.of();
      InputIdentity input =
          new InputIdentity(run.get("input").getAsString(), run.get("fingerprint").getAsString());
      return new RunFile(run.get("command").getAsString(), input, files, options);
    } catch (IOException
        | JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | ClassCastException fault) {
      return NONE;
    }
  }
}
