package io.warrener.ingest.loop;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** Pauses that double, with some jitter so that instances do not retry in step. */
public final class BackOff {
  private static final Duration FIRST = Duration.ofMillis(500);

  /** Short enough that a broker which is back is heard well before it counts as silent. */
  private static final Duration LONGEST = Duration.ofSeconds(15);

  private long ceilingMillis = FIRST.toMillis();

  public Duration next() {
    long millis = ThreadLocalRandom.current().nextLong(ceilingMillis * 3 / 4, ceilingMillis + 1);
    ceilingMillis = Math.min(2 * ceilingMillis, LONGEST.toMillis());
    return Duration.ofMillis(millis);
  }

  public void reset() {
    ceilingMillis = FIRST.toMillis();
  }
}
