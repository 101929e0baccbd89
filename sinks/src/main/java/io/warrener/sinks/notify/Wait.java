package io.warrener.sinks.notify;

import java.time.Duration;
import java.time.Instant;

/** A span of waiting. It also ends if the clock is set back to before it began. */
record Wait(Instant from, Duration length) {

  static final Wait OVER = new Wait(Instant.EPOCH, Duration.ZERO);

  boolean isOver(Instant now) {
    return now.isBefore(from) || !now.isBefore(from.plus(length));
  }
}
