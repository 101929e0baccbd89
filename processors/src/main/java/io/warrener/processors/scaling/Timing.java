package io.warrener.processors.scaling;

import io.warrener.model.Tick;
import java.time.Duration;
import java.time.Instant;

/**
 * The time scales that follow from a workload's settings. They are in seconds, as they are terms of
 * the model's formulas.
 *
 * @param lag until a recommendation is acted on
 */
record Timing(double maxWait, double startup, double lag) {

  /** An HPA looks this often. Whoever allows less than twice this wait has a quicker follower. */
  private static final double HPA_PERIOD = 15;

  /** Between two samples. Nothing can be noticed sooner. */
  static final double SAMPLE = seconds(Tick.INTERVAL);

  /** Kubernetes' own patience before it scales down. No default here is longer. */
  private static final double LONGEST_PATIENCE = 300;

  static Timing of(Duration maxWait, Duration startupTime) {
    double wait = seconds(maxWait);
    return new Timing(wait, seconds(startupTime), Math.min(HPA_PERIOD, wait / 2));
  }

  /** From a recommendation until its replicas consume. */
  double reaction() {
    return lag + startup;
  }

  /** One turn of the loop: what has to be foreseen, and how soon a mistake shows. */
  double horizon() {
    return SAMPLE + reaction() + maxWait;
  }

  /** What is left of the allowed wait once a burst is noticed and new replicas are up. */
  double spare() {
    return maxWait - 2 * SAMPLE - reaction();
  }

  /** How long a fleet is kept on weak evidence. */
  double patience() {
    return Math.min(LONGEST_PATIENCE, 4 * horizon());
  }

  Duration defaultCooldown() {
    return duration(lag);
  }

  /** Where waking takes longer than a message may wait, each return from zero makes some late. */
  Duration defaultIdleTime() {
    return duration(spare() > 0 ? 2 * lag : patience());
  }

  static double seconds(Duration duration) {
    return duration.toMillis() / 1000.0;
  }

  static double between(Instant from, Instant to) {
    return (to.toEpochMilli() - from.toEpochMilli()) / 1000.0;
  }

  static Duration duration(double seconds) {
    return Duration.ofMillis(Math.round(1000 * seconds));
  }
}
