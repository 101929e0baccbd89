package io.warrener.processors.alerts.queue;

import com.google.re2j.Pattern;
import io.warrener.model.QueueSample;
import io.warrener.model.Severity;
import io.warrener.model.Window;
import io.warrener.processors.alerts.Finding;
import io.warrener.processors.alerts.Policy;
import io.warrener.processors.alerts.Rule;
import io.warrener.processors.alerts.Verdict;
import io.warrener.processors.scaling.Workload;
import io.warrener.processors.windows.Flow;
import io.warrener.processors.words.Words;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;

/** Work waits and nobody takes it. */
final class NoConsumers implements Rule<QueueView> {

  /** A deployment that recreates its consumers is back sooner. One that crashes again is not. */
  private static final Policy POLICY =
      new Policy(Severity.CRITICAL, Duration.ofSeconds(45), Duration.ofSeconds(60));

  /** For an autoscaler that we know nothing about to notice the work and start a consumer. */
  private static final Duration COLD_START = Duration.ofSeconds(50);

  /** For a recommendation to be acted on: an HPA looks every 15 s. */
  private static final Duration SCALER_DELAY = Duration.ofSeconds(15);

  /** Nodes take about a minute to agree that one of them is gone. */
  private static final Duration NODE_DETECTION = Duration.ofSeconds(75);

  /** Failures trickle into a parking lot. At this many a minute, it is somebody's work. */
  private static final int STEADY_PER_MINUTE = 12;

  /** What frameworks and people call the queues where failed messages are left. */
  private static final Pattern PARKING_NAME =
      Pattern.compile(
          "(?i)(^|[^a-z])(dlq|dlx|dead|dead.?letters?|errors?|failed|failures?|park(ed|ing|inglot)|poison|quarantine|skipped|unroutable|unrouted)([^a-z]|$)");

  @Override
  public Policy policy() {
    return POLICY;
  }

  @Override
  public Verdict judge(QueueView queue, boolean firing) {
    Instant since = queue.habits().attendance().neglectedSince();
    if (since == null || queue.isStream() || !(firing || expectsConsumers(queue))) {
      return Verdict.FINE;
    }
    if (!firing && wentWithANode(queue.habits())) {
      return Verdict.UNKNOWN;
    }
    Instant overdue = since.plus(allowance(queue));
    if (firing && overdue.isAfter(queue.now())) {
      return Verdict.FINE;
    }
    return new Verdict.Wrong(overdue, () -> finding(queue, since));
  }

  /** NodeDown says it once for all the queues whose consumers were connected to that node. */
  private static boolean wentWithANode(Habits habits) {
    Instant lost = habits.nodeLostAt();
    return lost != null
        && Duration.between(lost, habits.attendance().since()).abs().compareTo(NODE_DETECTION) <= 0;
  }

  private static boolean expectsConsumers(QueueView queue) {
    Attendance.Kind kind = queue.habits().attendance().kind();
    if (queue.workload() != null || kind == Attendance.Kind.STAFFED) {
      return true;
    }
    QueueSample sample = queue.sample();
    boolean delaysMessages = sample.messageTtl() != null && sample.deadLetterExchange() != null;
    if (delaysMessages
        || kind == Attendance.Kind.SELF_EMPTYING
        || PARKING_NAME.matcher(sample.queue()).find()) {
      return false;
    }
    // Dead letters do not count as published, so a queue that only they fill is never suspected.
    return kind == Attendance.Kind.VISITED
        || Stream.of(Window.values())
            .map(Window::length)
            .anyMatch(
                length ->
                    queue.history().last(length).seen(Flow.PUBLISHED)
                        >= STEADY_PER_MINUTE * length.toMinutes());
  }

  /** Time on top of the rule's own, for queues whose consumers are not always there. */
  private static Duration allowance(QueueView queue) {
    Attendance attendance = queue.habits().attendance();
    Workload workload = queue.workload();
    if (workload != null) {
      boolean mayBeStarting = workload.minReplicas() == 0 || !attendance.isConsumed();
      return mayBeStarting ? workload.startupTime().plus(SCALER_DELAY) : Duration.ZERO;
    }
    return switch (attendance.kind()) {
      case STAFFED -> attendance.wentIdle() ? COLD_START : Duration.ZERO;
      case VISITED -> COLD_START.plusSeconds(2 * attendance.longestNeglectSeconds());
      case UNREAD, SELF_EMPTYING -> COLD_START;
    };
  }

  private static Finding finding(QueueView queue, Instant since) {
    Duration waited = Duration.between(since, queue.now());
    return new Finding(
            "Nobody has consumed from %s for %s, and it holds %s."
                .formatted(
                    queue.name(),
                    Words.duration(waited),
                    Words.count((double) queue.sample().ready(), "message")),
            queue.habits().attendance().isConsumed()
                ? "Its consumers stopped, were scaled to zero, or cannot reach the broker."
                : "No consumer has been seen: it is not deployed, or it reads another queue or vhost.")
        .with("backlog", queue.sample().backlog())
        .with("unattendedSeconds", waited.toSeconds())
        .with("publishRate", queue.history().last(Window.ONE_MINUTE.length()).rate(Flow.PUBLISHED));
  }
}
