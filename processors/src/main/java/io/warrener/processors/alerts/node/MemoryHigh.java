package io.warrener.processors.alerts.node;

import io.warrener.model.Severity;
import io.warrener.processors.alerts.Finding;
import io.warrener.processors.alerts.LimitedRule;
import io.warrener.processors.alerts.Policy;
import io.warrener.processors.alerts.Rule;
import io.warrener.processors.alerts.Verdict;
import io.warrener.processors.words.Words;
import java.time.Duration;
import java.util.OptionalDouble;

/** The node is close to the memory use at which publishers are blocked. */
record MemoryHigh(double limit) implements LimitedRule<NodeView> {

  /** Garbage collection and the flush of a quorum queue's log end a shorter peak. */
  private static final Policy POLICY =
      new Policy(Severity.WARNING, Duration.ofSeconds(60), Duration.ofMinutes(2));

  MemoryHigh() {
    this(0.85);
  }

  @Override
  public Policy policy() {
    return POLICY;
  }

  @Override
  public Unit unit() {
    return Unit.SHARE;
  }

  @Override
  public Rule<NodeView> withLimit(double limit) {
    return new MemoryHigh(limit);
  }

  @Override
  public boolean explains(Rule<?> later) {
    return false;
  }

  @Override
  public Verdict judge(NodeView node, boolean firing) {
    OptionalDouble share = node.memoryShare();
    if (share.isEmpty()) {
      return Verdict.UNKNOWN;
    }
    return Verdict.wrongIf(
        share.getAsDouble() >= LimitedRule.eased(limit, firing),
        node,
        () ->
            node.withMemory(
                new Finding(
                        "The node %s uses %s of the memory at which publishers are blocked."
                            .formatted(node.sample().node(), Words.percent(share.getAsDouble())),
                        "Long queues, many unacknowledged messages, or many connections and channels.")
                    .with("share", share)));
  }
}
