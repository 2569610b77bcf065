package io.drumfactor.cli.terminal;

import java.util.Objects;
import picocli.CommandLine;

/** This build's version, from its jar's manifest. */
public final class Version implements CommandLine.IVersionProvider {
  public static String number() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  @Override
  public String[] getVersion() {
    return new String[] {"drumfactor " + number()};
  }
}
