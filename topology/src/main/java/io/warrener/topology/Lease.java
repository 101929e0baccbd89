package io.warrener.topology;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;

/**
 * For how long a member of a consumer group can be sure that it still is one. Kafka accepts a
 * commit only from a member, and keeps that member for a session afterwards. The consumer itself
 * learns of its eviction only some time after a pause, and never while Kafka is away.
 */
public final class Lease {
  /** Often enough that a lease outlasts a rebalance, during which nothing can be committed. */
  private static final int RENEWALS_PER_TERM = 9;

  /** Ends a little before the session, so that what was begun under it is over by then. */
  private static final int PERCENT_OF_SESSION = 90;

  private record Term(Instant from, Duration length) {}

  /** The wall clock, since the monotonic one stands still while a machine is suspended. */
  private final InstantSource clock;

  private volatile @Nullable Term term;

  public Lease(InstantSource clock) {
    this.clock = clock;
  }

  /** Any thread may ask. */
  public boolean isHeld() {
    return isInFirstPartOf(1);
  }

  boolean isDue() {
    return !isInFirstPartOf(RENEWALS_PER_TERM);
  }

  /** The new term counts from before the commit, whose answer may have been long on its way. */
  void renew(Duration session, Runnable commit) {
    Instant asked = clock.instant();
    commit.run();
    term = new Term(asked, session.multipliedBy(PERCENT_OF_SESSION).dividedBy(100));
  }

  private boolean isInFirstPartOf(int parts) {
    Term now = term;
    return now != null
        && Duration.between(now.from(), clock.instant())
                .abs()
                .compareTo(now.length().dividedBy(parts))
            < 0;
  }
}
