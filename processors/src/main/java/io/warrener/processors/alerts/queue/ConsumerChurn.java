package io.warrener.processors.alerts.queue;

import io.warrener.model.Severity;
import io.warrener.model.Window;
import io.warrener.processors.alerts.Finding;
import io.warrener.processors.alerts.Policy;
import io.warrener.processors.alerts.Rule;
import io.warrener.processors.alerts.Usual;
import io.warrener.processors.alerts.Verdict;
import io.warrener.processors.windows.Churn;
import io.warrener.processors.windows.Flow;
import io.warrener.processors.windows.History;
import io.warrener.processors.windows.Tally;
import io.warrener.processors.words.Words;
import java.time.Duration;
import java.time.Instant;

/**
 * Consumers keep joining and leaving. Only a leave and a join close together count, which leaves
 * out an autoscaler; and the whole fleet must turn over several times, which leaves out a
 * deployment.
 */
final class ConsumerChurn implements Rule<QueueView> {

  /** Kubernetes waits up to five minutes before it restarts a pod that keeps crashing. */
  private static final Policy POLICY =
      new Policy(Severity.WARNING, Duration.ofSeconds(10), Duration.ofMinutes(5));

  private static final Duration MINUTE = Duration.ofMinutes(1);

  /** A deployment, its rollback and the fix replace every consumer three times. */
  private static final double FLEETS = 3.5;

  /**
   * Fleets a minute. Workers may restart by design, but not so often that each lives half a minute.
   */
  private static final Usual.Bounds TURNOVER =
      new Usual.Bounds(FLEETS / Window.FIFTEEN_MINUTES.length().toMinutes(), 2);

  /** A loop that has stopped for this long is not going round now. */
  private static final Duration LULL = Duration.ofSeconds(20);

  @Override
  public Policy policy() {
    return POLICY;
  }

  @Override
  public Verdict judge(QueueView queue, boolean firing) {
    History history = queue.history();
    double tolerated = queue.habits().turnover().limit(TURNOVER);
    Tally lately = history.last(LULL);
    if (lately.seen(Flow.JOINED) + lately.seen(Flow.CONSUMERS_GAINED) == 0) {
      return Verdict.FINE;
    }
    if (firing) {
      return turnover(history) >= tolerated / 2 ? Verdict.UNKNOWN : Verdict.FINE;
    }

    double replaced = 0;
    for (int minutes = 1; minutes <= minutesToLookBack(queue); minutes++) {
      replaced += Churn.in(history, MINUTE, MINUTE.multipliedBy(minutes - 1)).replaced();
      Duration length = MINUTE.multipliedBy(minutes);
      int fleet = Math.max(1, history.last(length).mostConsumers());
      if (replaced / fleet >= Math.max(FLEETS, tolerated * minutes)) {
        double count = replaced;
        return new Verdict.Wrong(
            queue.now(), () -> finding(queue, count, fleet, history.last(length)));
      }
    }
    return Verdict.FINE;
  }

  /** The restarts of an incident that has ended do not count towards the next. */
  private static long minutesToLookBack(QueueView queue) {
    Instant last = queue.habits().churningAt();
    long most = Window.FIFTEEN_MINUTES.length().toMinutes();
    return last == null
        ? most
        : Math.min(most, 1 + Duration.between(last, queue.now()).abs().toMinutes());
  }

  /** The share of the consumers that were replaced in the last minute. */
  static double turnover(History history) {
    double replaced = Churn.in(history, MINUTE, Duration.ZERO).replaced();
    return replaced == 0 ? 0 : replaced / Math.max(1, history.last(MINUTE).mostConsumers());
  }

  private static Finding finding(QueueView queue, double replaced, int fleet, Tally window) {
    return new Finding(
            "Consumers of %s keep leaving and coming back: %s in %s, among %s."
                .formatted(
                    queue.name(),
                    Words.count(replaced, "restart"),
                    Words.seconds(window.seconds()),
                    Words.count(fleet, "consumer")),
            window.seen(Flow.REDELIVERED) > 0
                ? "They die holding messages: a crash loop, perhaps on one message, or missed heartbeats."
                : "A crash loop, a failing liveness probe, or a client that subscribes once for each message.")
        .with("restarts", Math.round(replaced))
        .with("consumers", fleet)
        .with("windowSeconds", Math.round(window.seconds()));
  }
}
