package io.warrener.ingest.events;

import static org.assertj.core.api.Assertions.assertThat;

import io.warrener.model.QueueId;
import java.time.Instant;
import java.time.InstantSource;
import org.junit.jupiter.api.Test;

class OverflowsTest {
  private static final int FULL = EventBuffer.MAX_EVENTS;

  private final Overflows overflows =
      new Overflows(
          new EventBuffer(new QueueId("prod", "/", "buffer")), InstantSource.fixed(Instant.EPOCH));

  @Test
  void aBufferWithRoomHasLostNothing() {
    overflows.measured(FULL - 1);
    assertThat(overflows.report()).isEmpty();
    assertThat(overflows.last()).isNull();
  }

  @Test
  void eachSpellIsReportedOnceEvenIfTheReportHasToWait() {
    overflows.measured(FULL);
    overflows.measured(FULL - 1000);
    assertThat(overflows.report()).isPresent();
    overflows.reported();
    overflows.measured(FULL);
    assertThat(overflows.report()).isEmpty();

    overflows.measured(0);
    overflows.measured(FULL);
    assertThat(overflows.report()).isPresent();
  }
}
