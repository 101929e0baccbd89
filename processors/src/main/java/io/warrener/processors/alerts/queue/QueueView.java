package io.warrener.processors.alerts.queue;

import io.warrener.model.QueueId;
import io.warrener.model.QueueSample;
import io.warrener.model.QueueType;
import io.warrener.model.Rates;
import io.warrener.model.Window;
import io.warrener.processors.alerts.Subject;
import io.warrener.processors.alerts.View;
import io.warrener.processors.scaling.Workload;
import io.warrener.processors.windows.DeadLetters;
import io.warrener.processors.windows.History;
import io.warrener.processors.windows.QueueRates;
import io.warrener.processors.windows.Readers;
import io.warrener.processors.words.Words;
import java.time.Duration;
import java.time.Instant;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A queue at its latest sample.
 *
 * @param workload the one that reads it, if one is configured
 */
public record QueueView(
    QueueSample sample,
    History history,
    Habits habits,
    Readers readers,
    @Nullable Workload workload)
    implements View {

  @Override
  public Subject subject() {
    return subject(sample.queueId(), workload);
  }

  public static Subject subject(QueueId id, @Nullable Workload workload) {
    return new Subject(
        id.cluster(), id.vhost(), id.queue(), null, workload == null ? null : workload.name());
  }

  @Override
  public Instant now() {
    return sample.time();
  }

  @Override
  public boolean hasFigures() {
    return sample.unavailable() == null;
  }

  public Rates rates(Duration window) {
    return QueueRates.in(history, window, sample);
  }

  /**
   * The wait, or where it has no known end, how long messages have waited for a consumer so far.
   */
  public OptionalDouble waitSecondsAtLeast() {
    Instant since = habits.attendance().neglectedSince();
    if (since == null) {
      return waitSeconds();
    }
    return OptionalDouble.of(
        Math.max(waitSeconds().orElse(0), (double) Duration.between(since, now()).toSeconds()));
  }

  /** Empty unless publishers, or the broker, stamp their messages. */
  public OptionalDouble oldestMessageSeconds() {
    Instant stamped = sample.oldestMessageTime();
    if (sample.backlog() == 0) {
      return OptionalDouble.of(0);
    }
    return stamped == null
        ? OptionalDouble.empty()
        : OptionalDouble.of((double) Math.max(0, Duration.between(stamped, now()).toSeconds()));
  }

  /** Its name, for a sentence. */
  String name() {
    return Words.queue(sample.queueId());
  }

  public boolean isStream() {
    return sample.queueType() == QueueType.STREAM;
  }

  /** Messages beyond the one that each consumer is working on. */
  long waiting() {
    return sample.backlog() - Math.min(sample.unacked(), sample.consumers());
  }

  /**
   * How long a message published now waits, by Little's law. Empty when messages wait and none is
   * seen to leave: the wait then has no known end.
   */
  public OptionalDouble waitSeconds() {
    if (waiting() == 0) {
      return OptionalDouble.of(0);
    }
    if (!QueueRates.countsAcks(history, Window.ONE_MINUTE.length(), sample)) {
      // With no pace to go by, what the head has waited is the best guess for the tail.
      return sample.consumers() > 0 ? oldestMessageSeconds() : OptionalDouble.empty();
    }
    // Longer windows serve for slow jobs, which may finish less than once a minute.
    for (Window window : Window.values()) {
      double pace =
          history.last(window.length()).ackRateOrZero()
              + DeadLetters.rejectRate(history, window.length());
      if (pace > 0) {
        return OptionalDouble.of(waiting() / pace);
      }
      if (sample.consumers() == 0) {
        break;
      }
    }
    return OptionalDouble.empty();
  }
}
