package io.warrener.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import org.apache.kafka.common.errors.TimeoutException;
import org.junit.jupiter.api.Test;

class LeaseTest {
  private static final Duration SESSION = Duration.ofSeconds(20);

  private Instant now = Instant.EPOCH;
  private final Lease lease = new Lease(() -> now);

  @Test
  void itIsHeldFromACommitUntilALittleBeforeTheSessionEnds() {
    assertThat(lease.isHeld()).isFalse();
    lease.renew(SESSION, () -> {});
    assertThat(lease.isDue()).isFalse();

    now = now.plusSeconds(17);
    assertThat(lease.isHeld()).isTrue();
    assertThat(lease.isDue()).isTrue();

    now = now.plusSeconds(2);
    assertThat(lease.isHeld()).isFalse();
  }

  @Test
  void anAnswerThatIsReadAfterAPauseProvesNothing() {
    lease.renew(SESSION, () -> now = now.plus(SESSION));
    assertThat(lease.isHeld()).isFalse();
  }

  @Test
  void aCommitThatFailsRenewsNothing() {
    assertThatThrownBy(
            () ->
                lease.renew(
                    SESSION,
                    () -> {
                      throw new TimeoutException();
                    }))
        .isInstanceOf(TimeoutException.class);
    assertThat(lease.isHeld()).isFalse();
  }

  @Test
  void aClockThatIsSetFarBackDoesNotProlongIt() {
    lease.renew(SESSION, () -> {});
    now = now.minus(Duration.ofHours(1));
    assertThat(lease.isHeld()).isFalse();
  }
}
