package io.warrener.processors.alerts.queue;

import io.warrener.model.QueueSample;
import io.warrener.model.Severity;
import io.warrener.processors.alerts.Finding;
import io.warrener.processors.alerts.Policy;
import io.warrener.processors.alerts.Rule;
import io.warrener.processors.alerts.Verdict;
import java.time.Duration;
import java.util.Objects;

/** The queue is down, has crashed, or is in a minority. */
final class QueueUnavailable implements Rule<QueueView> {

  /** Electing a new leader, or restarting a queue's process, takes seconds. */
  private static final Policy POLICY =
      new Policy(Severity.CRITICAL, Duration.ofSeconds(30), Duration.ofSeconds(30));

  @Override
  public Policy policy() {
    return POLICY;
  }

  @Override
  public boolean judgesAbsence() {
    return true;
  }

  @Override
  public Verdict judge(QueueView queue, boolean firing) {
    QueueSample sample = queue.sample();
    String state = sample.unavailable();
    if (state == null) {
      return Verdict.FINE;
    }
    if (Objects.equals(sample.nodeDown(), true)
        || (state.equals("minority") && sample.nodesDown() != null)) {
      return Verdict
          .UNKNOWN; // NodeDown says it once for all the queues that the node took with it.
    }
    return new Verdict.Wrong(
        queue.now(),
        () ->
            new Finding(
                    "The queue %s takes and delivers no messages: the broker reports it as %s."
                        .formatted(queue.name(), state),
                    state.equals("minority")
                        ? "Most of its replicas are down or cut off, so it cannot elect a leader."
                        : "Its process or its vhost failed to start or crashed. The node's log says why.")
                .with("state", state));
  }
}
