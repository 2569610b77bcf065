package io.drumfactor.engine.io.score;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.engine.Hit;
import java.util.List;
import org.junit.jupiter.api.Test;

class CorrectionsTest {
  private static final Hit KICK = new Hit(0, "kick", 100);
  private static final Hit SNARE = new Hit(0.5, "snare", 90);
  private static final Hit HIHAT = new Hit(1, "hihat", 70);
  private static final List<Hit> HEARD = List.of(KICK, SNARE, HIHAT);

  @Test
  void aHitThatMovedOntoItsAttackIsNoCorrection() {
    List<Hit> score = List.of(KICK, new Hit(0.52, "snare", 95), new Hit(0.98, "hihat", 70));

    assertThat(Corrections.between(HEARD, score)).isEqualTo(new Corrections(List.of(), HEARD));
  }

  @Test
  void hitsThatWereAddedDeletedRenamedOrMovedFarAreCorrections() {
    Hit cowbell = new Hit(2, "cowbell", 80);
    Hit open = new Hit(1, "hihat-open", 70);
    Hit late = new Hit(0.6, "snare", 90);

    assertThat(Corrections.between(HEARD, List.of(KICK, SNARE, HIHAT, cowbell)).seconds())
        .containsExactly(2.0);
    assertThat(Corrections.between(HEARD, List.of(SNARE, HIHAT)).seconds()).containsExactly(0.0);
    assertThat(Corrections.between(HEARD, List.of(KICK, SNARE, open)).seconds()).containsOnly(1.0);
    assertThat(Corrections.between(HEARD, List.of(KICK, late, HIHAT)))
        .isEqualTo(new Corrections(List.of(0.5, 0.6), List.of(KICK, late, HIHAT)));
  }

  @Test
  void aScoreThatWasMostlyNotHeardCorrectsNothing() {
    List<Hit> score = List.of(KICK, new Hit(0.5, "sd", 90), new Hit(1, "hh", 70));

    assertThat(Corrections.between(HEARD, score)).isEqualTo(new Corrections(List.of(), score));
  }
}
