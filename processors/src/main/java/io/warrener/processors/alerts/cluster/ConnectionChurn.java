package io.warrener.processors.alerts.cluster;

import io.warrener.model.Severity;
import io.warrener.processors.alerts.Finding;
import io.warrener.processors.alerts.LimitedRule;
import io.warrener.processors.alerts.Policy;
import io.warrener.processors.alerts.Rule;
import io.warrener.processors.alerts.Usual;
import io.warrener.processors.alerts.Verdict;
import io.warrener.processors.words.Words;
import java.time.Duration;
import java.util.OptionalDouble;

/** Connections open and close much faster than is usual here. */
record ConnectionChurn(Usual.Bounds bounds) implements ClusterRule, LimitedRule<ClusterView> {

  /**
   * Longer than the minute that the rate is taken over, so that one wave of reconnections passes.
   */
  private static final Policy POLICY =
      new Policy(Severity.WARNING, Duration.ofMinutes(2), Duration.ofMinutes(2));

  /** Health checks stay under the floor. The ceiling is what RabbitMQ's own guide calls high. */
  ConnectionChurn() {
    this(new Usual.Bounds(5, 100));
  }

  @Override
  public Policy policy() {
    return POLICY;
  }

  @Override
  public Unit unit() {
    return Unit.PER_SECOND;
  }

  @Override
  public Rule<ClusterView> withLimit(double limit) {
    return new ConnectionChurn(Usual.Bounds.exactly(limit));
  }

  @Override
  public Verdict judge(ClusterView cluster, boolean firing) {
    OptionalDouble churn = cluster.traffic().churn();
    if (cluster.sample() == null || churn.isEmpty()) {
      return Verdict.UNKNOWN;
    }
    Usual usual = cluster.traffic().usualChurn();
    return Verdict.wrongIf(
        churn.getAsDouble() > usual.limit(bounds) / (firing ? 2 : 1),
        cluster,
        () ->
            new Finding(
                    "Connections to the cluster '%s' open and close at %s, against a usual %s."
                        .formatted(
                            cluster.name(),
                            Words.rate(churn.getAsDouble()),
                            Words.rate(usual.value())),
                    "A client connects once for each message, or is refused and tries again without a pause.")
                .with("churnRate", churn)
                .with("usualRate", usual.value()));
  }
}
