package io.drumfactor.bench.speed;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.kernels.product.Blocking;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BlockSearchTest {
  @Test
  void findsTheBestOfEachSizeAndLeavesTheTasksAlone() throws IOException {
    BlockSearch.Found found =
        new BlockSearch(8, row -> 100 + Math.abs(row.stride() - 144) + Math.abs(row.bins() - 40))
            .from(Blocking.AVX2);

    assertThat(found.row().row()).isEqualTo("2,144,4096,144,40,1048576,320,160");
    assertThat(found.gain()).isEqualTo(2.04);
  }

  @Test
  void aMachineThatSpeedsUpMeanwhileChangesNothing() throws IOException {
    int[] calls = {0};

    BlockSearch.Found found =
        new BlockSearch(8, row -> calls[0]++ < 4 ? 10 : 7).from(Blocking.AVX2);

    assertThat(found).isEqualTo(new BlockSearch.Found(Blocking.AVX2, 1));
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8, 16})
  void everyRowThatIsTriedCanBeLoaded(int lanes) throws IOException {
    List<Blocking> tried = new ArrayList<>();
    BlockSearch.Clock everFaster =
        row -> {
          tried.add(row);
          return Math.pow(0.5, tried.size());
        };

    new BlockSearch(lanes, everFaster).from(lanes == 16 ? Blocking.AVX512 : Blocking.NEON);

    assertThat(tried)
        .hasSizeGreaterThan(12)
        .allSatisfy(
            row -> {
              assertThat(Blocking.faultOf(row.row(), lanes)).isNull();
              assertThat(Blocking.parse(row.row())).isEqualTo(row);
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2,80,4096,80,80|eight positive",
        "2,80,0,80,80,1,1,1|eight positive",
        "3,80,4096,64,80,1,1,1|first",
        "2,72,4096,64,80,1,1,1|second",
        "2,80,4096,80,80,1,1,1|multiple of 32",
        "2,80,4096,96,80,1,1,1|at most the second",
        "2,80,4096,64,85,1,1,1|fifth"
      })
  void aWrongRowIsExplained(String row, String cause) {
    assertThat(Blocking.faultOf(row, 16)).contains(cause);
  }
}
