package io.warrener.processors.alerts.queue;

import io.warrener.model.QueueSample;
import io.warrener.processors.alerts.Incidents;
import io.warrener.processors.alerts.LifeCycle;
import io.warrener.processors.alerts.Share;
import io.warrener.processors.alerts.Usual;
import io.warrener.processors.windows.History;
import io.warrener.processors.windows.Tally;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What is usual for one queue, learnt over longer than its history.
 *
 * @param deadLetters the share of its messages that are dead-lettered
 * @param redeliveries the share of its deliveries that are repeats
 * @param turnover the share of its consumers that are replaced each minute
 * @param nodeLostAt when a node of its cluster went down, while one still is
 * @param churningAt when {@link ConsumerChurn} was last firing
 */
public record Habits(
    Attendance attendance,
    Rhythm rhythm,
    Usual deadLetters,
    Usual redeliveries,
    Usual turnover,
    @Nullable Instant nodeLostAt,
    @Nullable Instant churningAt) {

  public static Habits first(QueueSample sample) {
    return new Habits(
        Attendance.first(sample),
        Rhythm.first(sample),
        Usual.UNKNOWN,
        Usual.UNKNOWN,
        Usual.UNKNOWN,
        null,
        null);
  }

  /** Takes in one more interval. Trouble that a rule has noticed does not become a habit. */
  public Habits learn(
      QueueSample previous, QueueSample sample, History history, Incidents incidents) {
    Duration interval = Duration.between(previous.time(), sample.time());
    if (interval.compareTo(LifeCycle.LONGEST_GAP) > 0) {
      return resumedAt(previous, sample);
    }
    Tally step = history.last(interval);
    double seconds = incidents.anyTrouble() ? 0 : step.seconds();
    // Consumers that went with a node get their time to return from when it is back.
    boolean nodeIsBack = nodeLostAt != null && sample.nodesDown() == null;
    return new Habits(
        (nodeIsBack ? attendance.resumedAt(sample.time()) : attendance)
            .learn(previous, sample, history, step),
        rhythm.learn(sample, step, incidents),
        deadLetters.learn(Share.valueOf(DeadLettering.share(sample, history)), seconds),
        redeliveries.learn(Share.valueOf(RedeliveryLoop.share(sample, history)), seconds),
        turnover.learn(OptionalDouble.of(ConsumerChurn.turnover(history)), seconds),
        nodeLostAt(previous, sample),
        incidents.firedAt(ConsumerChurn.class).isPresent() ? sample.time() : churningAt);
  }

  /** After a time without figures, nothing is known to have lasted through it. */
  public Habits resumedAt(QueueSample previous, QueueSample sample) {
    return new Habits(
        attendance.resumedAt(sample.time()),
        rhythm.resumedAt(sample.time()),
        deadLetters,
        redeliveries,
        turnover,
        nodeLostAt(previous, sample),
        churningAt);
  }

  private @Nullable Instant nodeLostAt(QueueSample previous, QueueSample sample) {
    int down = Objects.requireNonNullElse(sample.nodesDown(), 0);
    if (down == 0) {
      return null;
    }
    return down > Objects.requireNonNullElse(previous.nodesDown(), 0) ? sample.time() : nodeLostAt;
  }
}
