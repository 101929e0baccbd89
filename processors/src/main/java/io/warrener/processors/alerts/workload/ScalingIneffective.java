package io.warrener.processors.alerts.workload;

import io.warrener.model.Severity;
import io.warrener.processors.alerts.Finding;
import io.warrener.processors.alerts.Policy;
import io.warrener.processors.alerts.Rule;
import io.warrener.processors.alerts.Verdict;
import io.warrener.processors.scaling.Ceiling;
import io.warrener.processors.words.Words;
import java.time.Duration;

/** Work piles up, and more replicas were tried and got no more done. */
final class ScalingIneffective implements Rule<WorkloadView> {

  /**
   * Two comparisons have agreed by now. A ceiling that was let go by chance is soon found again.
   */
  private static final Policy POLICY =
      new Policy(Severity.WARNING, Duration.ofSeconds(30), Duration.ofMinutes(2));

  @Override
  public Policy policy() {
    return POLICY;
  }

  @Override
  public Verdict judge(WorkloadView view, boolean firing) {
    Ceiling ceiling = view.strain().ceiling();
    return ceiling == null
        ? Verdict.FINE
        : new Verdict.Wrong(view.now(), () -> finding(view, ceiling));
  }

  private static Finding finding(WorkloadView view, Ceiling ceiling) {
    long backlog = view.strain().backlog();
    return new Finding(
            "More replicas do not help %s: %s, and the backlog is %s."
                .formatted(view.name(), ceiling.evidence(), Words.number((double) backlog)),
            "Something that its consumers depend on is the limit, such as a database, a lock or a"
                + " rate limit. Or a large prefetch or a single active consumer leaves new"
                + " replicas without work.")
        .with("replicasBefore", Math.round(ceiling.before().replicas()))
        .with("throughputBefore", ceiling.before().throughput())
        .with("replicasAfter", Math.round(ceiling.after().replicas()))
        .with("throughputAfter", ceiling.after().throughput())
        .with("backlog", backlog);
  }
}
