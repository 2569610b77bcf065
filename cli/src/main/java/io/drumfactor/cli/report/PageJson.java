package io.drumfactor.cli.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;

/** JSON inside a page. It escapes all that could close the script, so a name stays a name. */
final class PageJson extends JsonWriter {
  private final OutputStream page;

  PageJson(OutputStream page) {
    super(new OutputStreamWriter(page, StandardCharsets.UTF_8));
    this.page = page;
    setHtmlSafe(true);
  }

  /** Base64 needs neither escaping nor encoding, which are slow in a fresh JVM. */
  void base64(String letters) throws IOException {
    jsonValue("\"").flush();
    page.write(letters.getBytes(StandardCharsets.ISO_8859_1));
    page.write('"');
  }
}
