package io.warrener.processors.alerts.queue;

import io.warrener.model.QueueSample;
import io.warrener.processors.alerts.Incidents;
import io.warrener.processors.windows.Flow;
import io.warrener.processors.windows.Tally;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How long a queue's consumers usually hold messages between one acknowledgement and the next.
 *
 * @param quietSince since when they have held some and acknowledged none
 * @param ackedAt when they last acknowledged one
 * @param longestSeconds the longest such time that ended well, slowly forgotten
 * @param beats how many times it ended well, up to {@link #ENOUGH_BEATS}
 */
record Rhythm(Instant quietSince, @Nullable Instant ackedAt, double longestSeconds, int beats) {

  /** With random gaps, four times the longest of this many is passed once in thousands. */
  private static final int ENOUGH_BEATS = 12;

  /** A job that runs once a day is still remembered when it comes again. */
  private static final Duration HALF_LIFE = Duration.ofDays(1);

  static Rhythm first(QueueSample sample) {
    return new Rhythm(sample.time(), null, 0, 0);
  }

  Rhythm learn(QueueSample sample, Tally step, Incidents incidents) {
    double longest = longestSeconds * Math.pow(0.5, step.seconds() / HALF_LIFE.toSeconds());
    if (step.seen(Flow.ACKED) + step.seen(Flow.AUTO_ACKED) > 0) {
      // The stall itself is no lesson. The pauses after it are: jobs may simply have got longer.
      if (incidents.firedAt(ConsumersStalled.class).filter(quietSince::isBefore).isPresent()) {
        return new Rhythm(sample.time(), sample.time(), longest, beats);
      }
      double quiet = (double) Duration.between(quietSince, sample.time()).toSeconds();
      return new Rhythm(
          sample.time(),
          sample.time(),
          Math.max(longest, quiet),
          Math.min(beats + 1, ENOUGH_BEATS));
    }
    // Acks in an interval that a reset made unknown may have been many.
    boolean holding = sample.unacked() > 0 && step.knows(Flow.ACKED) == (sample.acked() != null);
    // An alarm blocks consumers that also publish, and has an alert of its own.
    boolean blocked = Objects.equals(sample.publishersBlocked(), true);
    return new Rhythm(holding && !blocked ? quietSince : sample.time(), ackedAt, longest, beats);
  }

  Rhythm resumedAt(Instant now) {
    return new Rhythm(now, ackedAt, longestSeconds, beats);
  }

  boolean isKnown() {
    return beats >= ENOUGH_BEATS;
  }
}
