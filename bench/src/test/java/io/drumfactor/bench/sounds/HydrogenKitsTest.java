package io.drumfactor.bench.sounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.drumfactor.engine.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HydrogenKitsTest {
  @TempDir Path folder;

  @Test
  void takesLayersFromSoftToLoudAndLeavesOutTheDoubtful() throws IOException {
    List<Instrument> kit =
        kit(
            """
            <drumkit_info><name>Tiny</name><instrumentList>
              <instrument><name>Closed HH</name>
                <layer><filename>hat-open.wav</filename><min>0.9</min></layer>
                <layer><filename>a.wav</filename><min>0.5</min></layer>
                <layer><filename>absent.wav</filename><min>0.2</min></layer>
                <layer><filename>b.wav</filename><min>0</min></layer>
              </instrument>
              <instrument><name>Kick</name><filename>c.wav</filename></instrument>
              <instrument><name>Tom Low</name><filename>c.wav</filename></instrument>
              <instrument><name>17</name></instrument>
            </instrumentList></drumkit_info>
            """,
            "hat-open.wav",
            "a.wav",
            "b.wav",
            "c.wav");

    assertThat(kit).extracting(Instrument::name).containsExactly("Closed HH", "Kick", "Tom Low");
    assertThat(kit.get(0).layers()).containsExactly(sample("b.wav"), sample("a.wav"));
    assertThat(kit.get(1).labels()).containsExactly(SoundClass.KICK);
    assertThat(kit.get(2).labels()).isEmpty();
  }

  @Test
  void refusesADoctype() {
    assertThatThrownBy(() -> kit("<!DOCTYPE drumkit_info []><drumkit_info/>"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("drumkit.xml: not a Hydrogen kit");
  }

  @Test
  void namesThePackagesThatAreMissing() {
    assertThatThrownBy(() -> HydrogenKits.read(folder)).hasMessageContaining("hydrogen-drumkits");
  }

  private List<Instrument> kit(String xml, String... samples) throws IOException {
    Files.createDirectory(folder.resolve("Tiny"));
    Files.writeString(sample("drumkit.xml"), xml);
    for (String name : samples) {
      Files.createFile(sample(name));
    }
    return HydrogenKits.kit(folder, "Tiny");
  }

  private Path sample(String name) {
    return folder.resolve("Tiny").resolve(name);
  }
}
