package io.drumfactor.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LeaseTest {
  @TempDir Path folder;

  @Test
  void onlyOneHoldsItUntilItIsClosed() throws IOException {
    Path file = folder.resolve("lease");
    try (Lease lease = Lease.take(file, false)) {
      assertThat(lease.isHeld()).isTrue();
      assertThat(Lease.take(file, false)).isNull();
    }

    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void anotherHostsIsTakenOverOnlyOnceItIsOld() throws IOException {
    Path file = folder.resolve("lease");
    try (Lease suspended = Lease.take(file, false)) {
      Files.writeString(file, "elsewhere 999999999 token");
      assertThat(Lease.take(file, false)).isNull();
      Files.setLastModifiedTime(file, FileTime.fromMillis(0));

      try (Lease next = Lease.take(file, false)) {
        assertThat(suspended.isHeld()).isFalse();
        assertThat(next.isHeld()).isTrue();
      }
    }
  }

  @Test
  void aDeadProcesssIsTakenOverAtOnce() throws IOException {
    Path file = folder.resolve("lease");
    try (Lease first = Lease.take(file, false)) {
      Files.writeString(file, Files.readString(file).replaceFirst(" \\d+ ", " 999999999 "));

      try (Lease next = Lease.take(file, false)) {
        assertThat(List.of(first.isHeld(), next.isHeld())).containsExactly(false, true);
      }
    }
  }
}
