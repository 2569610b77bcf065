package io.drumfactor.kernels.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VirtualMachineTest {
  private static final String HOTSPOT = "OpenJDK 64-Bit Server VM";

  @ParameterizedTest
  @CsvSource({
    "TieredStopAtLevel, 1, -XX:TieredStopAtLevel=1",
    "TieredStopAtLevel, 3, -XX:TieredStopAtLevel=3",
    "UseCompiler, false, -XX:-UseCompiler",
    "UseJVMCICompiler, true, -XX:-UseJVMCICompiler",
    "CompilationMode, quick-only, -XX:CompilationMode=quick-only",
    "EnableVectorSupport, false, -XX:-EnableVectorSupport"
  })
  void aFlagThatTakesC2AwayIsNamed(String flag, String value, String remedy) {
    assertThat(obstacle(HOTSPOT, "mixed mode", Map.of(flag, value))).contains(remedy);
  }

  @Test
  void otherMachinesAndTheInterpreterAreRefused() {
    assertThat(obstacle("Eclipse OpenJ9 VM", "", Map.of())).contains("OpenJ9", "HotSpot");
    assertThat(obstacle(HOTSPOT, "interpreted mode", Map.of())).contains("-Xint");
  }

  @Test
  void aLevelMeansNothingWithoutTiers() {
    assertThat(obstacle(HOTSPOT, "mixed mode", Map.of())).isNull();
    Map<String, String> flags = Map.of("TieredCompilation", "false", "TieredStopAtLevel", "1");
    assertThat(obstacle(HOTSPOT, "mixed mode", flags)).isNull();
  }

  private static String obstacle(String name, String mode, Map<String, String> changed) {
    Map<String, String> flags =
        new HashMap<>(Map.of("TieredCompilation", "true", "TieredStopAtLevel", "4"));
    flags.putAll(changed);
    return VirtualMachine.compilerObstacle(name, mode, flag -> flags.getOrDefault(flag, ""));
  }
}
