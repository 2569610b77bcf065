package io.drumfactor.nativeconfig;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class NativeLibraryTest {
  @Test
  void anOldGlibcIsNamedAndNoOtherFolderIsTried() {
    assertThat(
            NativeLibrary.explained(
                "libc.so.6: version `GLIBC_2.35' not found (required by libgcc_s.so.1)"))
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessageContaining("needs glibc 2.35");
    assertThat(NativeLibrary.explained("failed to map segment from shared object"))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
