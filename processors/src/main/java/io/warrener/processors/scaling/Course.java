package io.warrener.processors.scaling;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The recommendation, and what has built up towards changing it.
 *
 * @param changedAt when it last changed
 * @param roseAt when it last rose
 * @param surplus replica-seconds that it has lately been above the need
 * @param surplusSeconds for how long
 * @param idleSeconds for how long its queues have been seen idle
 */
public record Course(
    int replicas,
    Instant changedAt,
    @Nullable Instant roseAt,
    double surplus,
    double surplusSeconds,
    double idleSeconds) {

  /** As if it had just been chosen, so that the first few samples cannot lower it. */
  static Course startingAt(int replicas, Instant now) {
    return new Course(replicas, now, null, 0, 0, 0);
  }

  /** What was not watched counts towards nothing. */
  Course interrupted() {
    return new Course(replicas, changedAt, roseAt, 0, 0, 0);
  }

  Course after(double seconds, double excess, boolean idle) {
    boolean over = excess > 0;
    return new Course(
        replicas,
        changedAt,
        roseAt,
        over ? surplus + excess * seconds : 0,
        over ? surplusSeconds + seconds : 0,
        idle ? idleSeconds + seconds : 0);
  }

  Course movedTo(int count, Instant now) {
    return count == replicas
        ? this
        : new Course(count, now, count > replicas ? now : roseAt, 0, 0, idleSeconds);
  }

  /** The replicas to count on: those that run, and those asked for that may still be starting. */
  Capacity capacity(int running, Timing timing, Instant now) {
    if (running == 0 && timing.spare() <= 0) {
      // The first ones will be up only just in time, and can get nothing done before.
      return Capacity.of(0);
    }
    if (roseAt == null || !isStarting(timing, now)) {
      return Capacity.of(running);
    }
    double left = Math.max(0, timing.reaction() - Timing.between(roseAt, now));
    return new Capacity(running, Math.max(0, replicas - running), left);
  }

  boolean isStarting(Timing timing, Instant now) {
    return roseAt != null && Timing.between(roseAt, now) <= timing.reaction() + Timing.SAMPLE;
  }

  Duration cooldownLeft(Duration cooldown, Instant now) {
    Duration left = Duration.between(now, changedAt.plus(cooldown));
    return left.isNegative() ? Duration.ZERO : left;
  }
}
