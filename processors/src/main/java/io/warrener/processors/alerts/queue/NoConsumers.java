package io.warrener.processors.alerts.queue;

import io.warrener.model.Alert;
import io.warrener.model.QueueSample;
import io.warrener.model.Severity;
import io.warrener.model.Window;
import io.warrener.processors.alerts.Finding;
import io.warrener.processors.alerts.Policy;
import io.warrener.processors.alerts.Rule;
import io.warrener.processors.alerts.Verdict;
import io.warrener.processors.scaling.Workload;
import io.warrener.processors.windows.Flow;
import io.warrener.processors.windows.History;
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

  /** Longer than it takes to empty a parking lot by hand. */
  private static final Duration LONG_STAY = Duration.ofMinutes(10);

  @Override
  public Policy policy() {
    return POLICY;
  }

  @Override
  public Verdict judge(QueueView queue, boolean firing) {
    Instant since = queue.habits().attendance().neglectedSince();
    if (since == null || queue.isStream() || !expectsConsumers(queue)) {
      return Verdict.FINE;
    }
    if (wentWithANode(queue.habits())) {
      return Verdict.UNKNOWN;
    }
    return new Verdict.Wrong(since.plus(allowance(queue)), () -> finding(queue, since));
  }

  @Override
  public Verdict judgeSince(Alert fired, QueueView queue) {
    Attendance attendance = queue.habits().attendance();
    boolean somebodyCame = attendance.since().isAfter(fired.time());
    // Messages that expire unread leave the queue empty too, until the next one comes.
    boolean expires = queue.sample().messageTtl() != null && !somebodyCame;
    boolean empty =
        expires
            ? queue.history().last(History.LENGTH).mostBacklog() == 0
            : queue.sample().ready() == 0;
    boolean byDesign =
        attendance.kind() == Attendance.Kind.SELF_EMPTYING
            || (attendance.kind() == Attendance.Kind.VISITED && somebodyCame);
    return attendance.present() || empty || (byDesign && queue.workload() == null)
        ? Verdict.FINE
        : Verdict.UNKNOWN;
  }

  /** NodeDown says it once for all the queues whose consumers were connected to that node. */
  private static boolean wentWithANode(Habits habits) {
    Instant lost = habits.nodeLostAt();
    return lost != null
        && Duration.between(lost, habits.attendance().since()).abs().compareTo(NODE_DETECTION) <= 0;
  }

  private static boolean expectsConsumers(QueueView queue) {
    if (queue.workload() != null) {
      return true;
    }
    Attendance attendance = queue.habits().attendance();
    QueueSample sample = queue.sample();
    if (Roles.isParkingLot(sample) || Roles.isDelayQueue(sample)) {
      // Somebody who moves its messages on, or looks at them, is not its consumer.
      return attendance.kind() == Attendance.Kind.STAFFED
          && (!Roles.isParkingLot(sample) || attendance.lastSeconds() >= LONG_STAY.toSeconds());
    }
    return switch (attendance.kind()) {
      case STAFFED, VISITED ->
          !Roles.isMqttSession(sample)
              || queue.history().last(Window.ONE_MINUTE.length()).backlogChange()
                  >= STEADY_PER_MINUTE;
      case SELF_EMPTYING -> false;
      // Dead letters do not count as published, so a queue that only they fill is never suspected.
      case UNREAD ->
          Stream.of(Window.values())
              .map(Window::length)
              .anyMatch(
                  length ->
                      queue.history().last(length).seen(Flow.PUBLISHED)
                          >= STEADY_PER_MINUTE * length.toMinutes());
    };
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
