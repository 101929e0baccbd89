package io.warrener.processors.alerts.workload;

import io.warrener.model.Severity;
import io.warrener.processors.alerts.Finding;
import io.warrener.processors.alerts.Policy;
import io.warrener.processors.alerts.Rule;
import io.warrener.processors.alerts.Verdict;
import io.warrener.processors.scaling.Strain;
import io.warrener.processors.words.Words;
import java.time.Duration;

/** A workload runs all the replicas that it may, and messages will still be late. */
final class AtMaxReplicas implements Rule<WorkloadView> {

  /** A burst that takes the whole fleet for a moment is what the maximum is there for. */
  private static final Policy POLICY =
      new Policy(Severity.WARNING, Duration.ofMinutes(2), Duration.ofMinutes(1));

  @Override
  public Policy policy() {
    return POLICY;
  }

  @Override
  public Verdict judge(WorkloadView view, boolean firing) {
    Strain strain = view.strain();
    int max = strain.bounds().max();
    if (strain.stuck()) {
      return Verdict.UNKNOWN;
    }
    // Once it fires, a replica that restarts does not end it.
    if (strain.needed() <= max || (!firing && (strain.running() < max || !strain.behind()))) {
      return Verdict.FINE;
    }
    return new Verdict.Wrong(view.now(), () -> finding(view));
  }

  private static Finding finding(WorkloadView view) {
    Strain strain = view.strain();
    return new Finding(
            "%s needs %s but %s, and the backlog is %s."
                .formatted(
                    view.name(),
                    Words.count(strain.needed(), "replica"),
                    strain.bounds().describeMax(),
                    Words.number((double) strain.backlog())),
            "Traffic has outgrown the maximum, or messages take longer than they did.")
        .with("neededReplicas", (long) strain.needed())
        .with("maxReplicas", (long) strain.bounds().max())
        .with("backlog", strain.backlog());
  }
}
