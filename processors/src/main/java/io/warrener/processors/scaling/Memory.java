package io.warrener.processors.scaling;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * All that the recommender remembers about a workload.
 *
 * @param time of the last tick
 * @param sight what it knew of the queues then
 * @param blockedAt when a broker alarm last blocked the publishers
 */
public record Memory(
    Instant time, Sight sight, @Nullable Instant blockedAt, Course course, CeilingWatch watch) {

  /** What is known of a workload's queues. */
  public enum Sight {
    FRESH,
    STALE,
    /** Its pattern's last queue was deleted. */
    EMPTY
  }
}
