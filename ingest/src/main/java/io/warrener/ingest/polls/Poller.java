package io.warrener.ingest.polls;

import io.warrener.ingest.Inlet;
import io.warrener.ingest.link.ManagementApi;
import io.warrener.ingest.loop.BackOff;
import io.warrener.ingest.loop.Lifetime;
import io.warrener.ingest.loop.StatusLog;
import io.warrener.model.QueueId;
import io.warrener.model.Tick;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Polls one cluster on the beat of the ticks. Polls never overlap: a slow one skips beats. */
public final class Poller {
  /** Conclusions are drawn at ticks, so a poll begins just early enough to be in by the next. */
  private static final Duration LEAD = Duration.ofMillis(1500);

  /** A pause may end a little early by the wall clock; that beat must not be used twice. */
  private static final Duration LEAST_PAUSE = Duration.ofMillis(100);

  private final ManagementApi api;
  private final QueueId ownQueue;
  private final QueueRoll roll;
  private final Inlet inlet;
  private final Clock clock;
  private volatile @Nullable Instant lastComplete;

  public Poller(ManagementApi api, QueueId ownQueue, QueueRoll roll, Inlet inlet, Clock clock) {
    this.api = api;
    this.ownQueue = ownQueue;
    this.roll = roll;
    this.inlet = inlet;
    this.clock = clock;
  }

  public @Nullable Instant lastComplete() {
    return lastComplete;
  }

  public void run(Lifetime lifetime) {
    StatusLog status =
        new StatusLog("Polls of cluster '%s' at %s".formatted(ownQueue.cluster(), api.address()));
    BackOff backOff = new BackOff();
    try {
      lifetime.pause(untilBeat(clock.instant(), Duration.ZERO));
      while (true) {
        Poll.Outcome outcome = new Poll(api, ownQueue, roll, inlet, clock).run();
        if (lifetime.isOver()) {
          return;
        } else if (outcome.problems().isEmpty()) {
          status.working();
        } else {
          status.failing(String.join("; ", outcome.problems()));
        }
        if (outcome.completeAt() != null) {
          lastComplete = outcome.completeAt();
          backOff.reset();
        }
        lifetime.pause(
            untilBeat(
                clock.instant(), outcome.completeAt() == null ? backOff.next() : LEAST_PAUSE));
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  /** The time to the first beat that is at least {@code least} away. */
  static Duration untilBeat(Instant now, Duration least) {
    long earliestTick = now.plus(least).plus(LEAD).toEpochMilli();
    return least.plusMillis(Math.floorMod(-earliestTick, Tick.INTERVAL.toMillis()));
  }
}
