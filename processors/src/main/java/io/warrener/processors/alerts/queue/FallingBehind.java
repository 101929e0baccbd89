package io.warrener.processors.alerts.queue;

import io.warrener.model.Severity;
import io.warrener.model.Window;
import io.warrener.processors.alerts.Finding;
import io.warrener.processors.alerts.Policy;
import io.warrener.processors.alerts.Rule;
import io.warrener.processors.alerts.Verdict;
import io.warrener.processors.scaling.Workload;
import io.warrener.processors.windows.Flow;
import io.warrener.processors.windows.History;
import io.warrener.processors.windows.Tally;
import io.warrener.processors.windows.Trend;
import io.warrener.processors.words.Words;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The backlog keeps growing although consumers are at work. */
final class FallingBehind implements Rule<QueueView> {

  /** Most batches have been published by then, and are draining. */
  private static final Policy POLICY =
      new Policy(Severity.WARNING, Duration.ofMinutes(4), Duration.ofSeconds(60));

  /** Longest first. Steep growth shows in a short one; a slow creep needs a long one. */
  private static final List<Duration> HORIZONS =
      Stream.of(840, 600, 420, 300, 240, 60, 20).map(Duration::ofSeconds).toList();

  /** Growth is over if it has turned within this long. */
  private static final Duration LATELY = Duration.ofSeconds(20);

  /** A shorter wait is no trouble, even if it grows. A workload's own limit takes its place. */
  private static final Duration NOTICEABLE_WAIT = Duration.ofSeconds(20);

  /** Stands in for the wait where there are no counters to work it out. */
  private static final int NOTICEABLE_BACKLOG = 100;

  /** It has caught up when the wait, or the backlog against its peak, is down to this share. */
  private static final double CAUGHT_UP = 0.25;

  @Override
  public Policy policy() {
    return POLICY;
  }

  @Override
  public Verdict judge(QueueView queue, boolean firing) {
    if (firing) {
      return hasRecovered(queue) ? Verdict.FINE : Verdict.UNKNOWN;
    }
    if (queue.waiting() == 0) {
      return Verdict.FINE;
    }
    History history = queue.history();
    Tally lately = history.last(LATELY);
    boolean consumed = queue.sample().consumers() > 0 || lately.seen(Flow.DELIVERED) > 0;
    if (queue.isStream() || !consumed || lately.backlogChange() <= 0 || lateness(queue) < 1) {
      return Verdict.FINE;
    }
    for (Duration horizon : HORIZONS) {
      if (Trend.backlogGrows(history, horizon)) {
        return new Verdict.Wrong(
            queue.now().minus(horizon), () -> finding(queue, history.last(horizon)));
      }
    }
    return Verdict.FINE;
  }

  /** One when the backlog is just large enough to matter. */
  private static double lateness(QueueView queue) {
    Workload workload = queue.workload();
    Duration noticeable = workload == null ? NOTICEABLE_WAIT : workload.maxWait();
    OptionalDouble wait = queue.waitSeconds();
    return wait.isPresent()
        ? 1000 * wait.getAsDouble() / noticeable.toMillis()
        : (double) queue.waiting() / NOTICEABLE_BACKLOG;
  }

  private static boolean hasRecovered(QueueView queue) {
    History history = queue.history();
    Tally all = history.last(History.LENGTH);
    // A queue that has stopped growing only because it is full has not recovered.
    boolean levelled =
        !MessagesDiscarded.isFull(queue.sample())
            && history.covers(HORIZONS.get(0))
            && all.backlogChange() <= 0;
    return lateness(queue) <= CAUGHT_UP
        || queue.sample().backlog() <= CAUGHT_UP * all.mostBacklog()
        || Trend.backlogShrinks(history, POLICY.raiseAfter())
        || levelled;
  }

  private static Finding finding(QueueView queue, Tally growth) {
    Tally minute = queue.history().last(Window.ONE_MINUTE.length());
    OptionalDouble wait = queue.waitSeconds();
    return new Finding(
            "The backlog of %s grew by %s in %s to %s%s."
                .formatted(
                    queue.name(),
                    Words.number(growth.backlogChange()),
                    Words.seconds(growth.seconds()),
                    Words.count((double) queue.sample().backlog(), "message"),
                    wait.isPresent()
                        ? ", and a new one waits about " + Words.seconds(wait.getAsDouble())
                        : ""),
            cause(queue, growth, minute))
        .with("backlog", queue.sample().backlog())
        .with("growthRate", growth.backlogChange() / growth.seconds())
        .with("waitSeconds", wait)
        .with("publishRate", minute.rate(Flow.PUBLISHED))
        .with("ackRate", minute.ackRate())
        .with("consumers", queue.sample().consumers());
  }

  /** Compares the last minute with the time before the growth began. */
  private static String cause(QueueView queue, Tally growth, Tally minute) {
    Tally before =
        queue.history().earlier(History.LENGTH, Duration.ofSeconds(Math.round(growth.seconds())));
    if (!before.knows(Flow.PUBLISHED)
        || !before.knowsAcks()
        || !minute.knows(Flow.PUBLISHED)
        || !minute.knowsAcks()) {
      return "More arrives than its consumers can take.";
    }
    double wasPublished = before.rateOrZero(Flow.PUBLISHED);
    double published = minute.rateOrZero(Flow.PUBLISHED);
    double wasAcked = before.ackRateOrZero();
    double acked = minute.ackRateOrZero();
    if (published - wasPublished >= wasAcked - acked) {
      return "Publishing rose from %s to %s, and consumers take %s."
          .formatted(Words.rate(wasPublished), Words.rate(published), Words.rate(acked));
    }
    return "%s: they take %s, down from %s."
        .formatted(
            queue.sample().consumers() < before.mostConsumers()
                ? "There are fewer consumers"
                : "Consumers slowed down",
            Words.rate(acked),
            Words.rate(wasAcked));
  }
}
