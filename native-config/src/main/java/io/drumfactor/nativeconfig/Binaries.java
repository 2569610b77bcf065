package io.drumfactor.nativeconfig;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Finds the libraries inside bytedeco's jar. */
final class Binaries {
  private Binaries() {}

  /** The platform's libraries, in load order. */
  static List<Binary> find(Platform platform) throws IOException {
    List<Binary> binaries = new ArrayList<>();
    for (String name : platform.librariesInLoadOrder()) {
      String resource = "org/bytedeco/openblas/" + platform.classifier() + "/" + name;
      URL url = Binaries.class.getClassLoader().getResource(resource);
      if (url == null) {
        url = onModulePath(resource);
      }
      if (url == null) {
        throw new UnsupportedOperationException(
            "the OpenBLAS binaries are missing; put org.bytedeco:openblas, with the classifier "
                + platform.classifier()
                + ", on the class path or the module path");
      }
      binaries.add(Binary.at(name, url));
    }
    return binaries;
  }

  /** No module requires the jar, whose name varies by platform, so no class loader sees it. */
  private static @Nullable URL onModulePath(String resource) throws IOException {
    StringTokenizer entries =
        new StringTokenizer(System.getProperty("jdk.module.path", ""), File.pathSeparator);
    while (entries.hasMoreTokens()) {
      File entry = new File(entries.nextToken());
      File[] children = entry.listFiles();
      for (File file : children == null ? new File[] {entry} : children) {
        if (file.isFile() && file.getName().endsWith(".jar") && holds(file, resource)) {
          return URI.create("jar:" + file.toURI() + "!/" + resource).toURL();
        }
      }
    }
    return null;
  }

  private static boolean holds(File jar, String resource) throws IOException {
    try (ZipFile zip = new ZipFile(jar)) {
      return zip.getEntry(resource) != null;
    }
  }
}
