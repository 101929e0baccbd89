package io.warrener.processors.alerts.queue;

import io.warrener.model.QueueSample;
import io.warrener.processors.alerts.Incidents;
import io.warrener.processors.windows.History;
import io.warrener.processors.windows.Tally;
import java.time.Duration;
import java.time.Instant;
import java.util.OptionalDouble;

/**
 * What is usual for one queue, learnt over longer than its history.
 *
 * @param watchedSeconds how long it has been sampled, up to {@link #MEMORY}
 * @param deadLetterShare the usual share of its messages that are dead-lettered
 * @param turnover the usual share of its consumers that are replaced each minute
 */
public record Habits(
    double watchedSeconds, Attendance attendance, double deadLetterShare, double turnover) {

  /** What is usual is an average over about this long: hours, so that a slow decay still shows. */
  private static final Duration MEMORY = Duration.ofHours(6);

  /** Until a queue has been watched this long, nothing is known to be unusual for it. */
  private static final Duration ACQUAINTANCE = Duration.ofMinutes(5);

  /** A longer interval between samples is a gap, in which nothing was watched. */
  private static final Duration LONGEST_INTERVAL = Duration.ofSeconds(60);

  public static Habits first(QueueSample sample) {
    return new Habits(0, Attendance.first(sample), 0, 0);
  }

  /** Takes in one more interval. Trouble that a rule has noticed does not become a habit. */
  public Habits learn(
      QueueSample previous, QueueSample sample, History history, Incidents incidents) {
    Duration interval = Duration.between(previous.time(), sample.time());
    if (interval.compareTo(LONGEST_INTERVAL) > 0) {
      return resumedAt(sample.time());
    }
    Tally step = history.last(interval);
    double watched = Math.min(watchedSeconds + step.seconds(), (double) MEMORY.toSeconds());
    double weight = step.seconds() / watched;
    return new Habits(
        watched,
        attendance.learn(previous, sample, history, step),
        incidents.involves(DeadLettering.class)
            ? deadLetterShare
            : towards(deadLetterShare, DeadLettering.share(sample, history), weight),
        incidents.involves(ConsumerChurn.class)
            ? turnover
            : towards(turnover, OptionalDouble.of(ConsumerChurn.turnover(history)), weight));
  }

  /** After a time without figures, nothing is known to have lasted through it. */
  public Habits resumedAt(Instant now) {
    return new Habits(watchedSeconds, attendance.resumedAt(now), deadLetterShare, turnover);
  }

  boolean acquainted() {
    return watchedSeconds >= ACQUAINTANCE.toSeconds();
  }

  private static double towards(double usual, OptionalDouble seen, double weight) {
    return usual + weight * (seen.orElse(usual) - usual);
  }
}
