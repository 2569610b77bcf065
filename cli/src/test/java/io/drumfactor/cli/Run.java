package io.drumfactor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** One command line that ran in this JVM. */
public record Run(int status, String out, String err) {
  public static Run of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Run(status, out.toString(), err.toString());
  }

  public Run succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** Asserts the exit status, and one line of complaint that holds these words. */
  public void refused(int expectedStatus, Object... words) {
    assertThat(status).as(out + err).isEqualTo(expectedStatus);
    assertThat(err.lines()).hasSize(1);
    assertThat(err)
        .doesNotContain("Exception", "bug")
        .contains(Arrays.stream(words).map(Object::toString).toList());
  }
}
