package io.warrener.processors.alerts.node;

import io.warrener.model.Severity;
import io.warrener.processors.alerts.Finding;
import io.warrener.processors.alerts.Policy;
import io.warrener.processors.alerts.Rule;
import io.warrener.processors.alerts.Verdict;
import java.time.Duration;

/** The other nodes report this one as not running. */
final class NodeDown implements Rule<NodeView> {

  /** A node in a rolling restart is back by then. */
  private static final Policy POLICY =
      new Policy(Severity.CRITICAL, Duration.ofSeconds(60), Duration.ofSeconds(30));

  @Override
  public Policy policy() {
    return POLICY;
  }

  @Override
  public boolean judgesAbsence() {
    return true;
  }

  /** Its other alerts stay as they are until it has figures again. */
  @Override
  public boolean explains(Rule<?> later) {
    return false;
  }

  @Override
  public Verdict judge(NodeView node, boolean firing) {
    return Verdict.wrongIf(
        !node.sample().running(),
        node,
        () ->
            new Finding(
                    "The node %s is down. Queues that live only on it are unavailable."
                        .formatted(node.sample().node()),
                    "It was stopped, was killed for lack of memory, or is cut off from the other nodes.")
                .with("running", "false"));
  }
}
