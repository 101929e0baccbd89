package io.warrener.processors.queues;

import io.warrener.model.ConsumerCreated;
import io.warrener.model.ConsumerDeleted;
import io.warrener.model.DeadLetter;
import io.warrener.model.QueueEvent;
import io.warrener.processors.windows.Flow;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** All that a queue's state takes from an event that is only counted. */
record Count(Instant time, Flow flow, long amount) {

  /** Null for an event that does more, or nothing. */
  static @Nullable Count of(QueueEvent event) {
    if (event instanceof ConsumerCreated) {
      return new Count(event.time(), Flow.JOINED, 1);
    }
    if (event instanceof ConsumerDeleted) {
      return new Count(event.time(), Flow.LEFT, 1);
    }
    if (event instanceof DeadLetter dead) {
      return new Count(event.time(), Flow.DEAD_LETTERED, dead.count());
    }
    return null;
  }

  QueueState addTo(QueueState state) {
    return state.with(state.history().plus(time, flow, amount));
  }
}
