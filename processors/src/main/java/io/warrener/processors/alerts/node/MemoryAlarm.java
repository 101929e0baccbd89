package io.warrener.processors.alerts.node;

import io.warrener.model.Severity;
import io.warrener.processors.alerts.Finding;
import io.warrener.processors.alerts.Policy;
import io.warrener.processors.alerts.Rule;
import io.warrener.processors.alerts.Verdict;
import java.time.Duration;

/** The node is past its memory watermark, and the cluster blocks every publisher. */
final class MemoryAlarm implements Rule<NodeView> {

  /** An alarm tends to come and go as publishers are let in and blocked again. */
  private static final Policy POLICY =
      new Policy(Severity.CRITICAL, Duration.ZERO, Duration.ofSeconds(60));

  @Override
  public Policy policy() {
    return POLICY;
  }

  @Override
  public boolean explains(Rule<?> later) {
    return later instanceof MemoryHigh;
  }

  @Override
  public Verdict judge(NodeView node, boolean firing) {
    Boolean alarm = node.sample().memoryAlarm();
    if (alarm == null) {
      return Verdict.UNKNOWN;
    }
    return Verdict.wrongIf(
        alarm,
        node,
        () ->
            node.withMemory(
                new Finding(
                    "All publishers are blocked: the node %s is past its memory limit."
                        .formatted(node.sample().node()),
                    "Long queues, many unacknowledged messages or many connections; or the limit was lowered.")));
  }
}
