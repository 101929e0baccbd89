package io.warrener.processors.alerts.cluster;

import io.warrener.model.Severity;
import io.warrener.processors.alerts.Finding;
import io.warrener.processors.alerts.LimitedRule;
import io.warrener.processors.alerts.Policy;
import io.warrener.processors.alerts.Rule;
import io.warrener.processors.alerts.Share;
import io.warrener.processors.alerts.Usual;
import io.warrener.processors.alerts.Verdict;
import io.warrener.processors.words.Words;
import java.time.Duration;

/** More messages reach no queue than is usual here. Some do wherever subscribers come and go. */
record UnroutableMessages(Usual.Bounds bounds) implements ClusterRule, LimitedRule<ClusterView> {

  /**
   * Longer than a busy cluster's window, so that a binding that is declared a moment late passes.
   */
  private static final Policy POLICY =
      new Policy(Severity.WARNING, Duration.ofSeconds(45), Duration.ofMinutes(2));

  /** The floor is low, as one application's messages are a small share of a cluster's. */
  UnroutableMessages() {
    this(new Usual.Bounds(0.0005, 0.25));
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
  public Rule<ClusterView> withLimit(double limit) {
    return new UnroutableMessages(Usual.Bounds.exactly(limit));
  }

  @Override
  public Verdict judge(ClusterView cluster, boolean firing) {
    if (cluster.sample() == null) {
      return Verdict.UNKNOWN;
    }
    Traffic traffic = cluster.traffic();
    return Share.judge(
        traffic.unroutableShare(),
        traffic.usualUnroutable().limit(bounds),
        firing,
        cluster,
        share -> finding(cluster, share));
  }

  private static Finding finding(ClusterView cluster, Share share) {
    double rate = cluster.traffic().unroutable().rate(share.window()).orElse(0);
    return new Finding(
            "%s of the messages published to the cluster '%s' reach no queue, %s."
                .formatted(Words.percent(share.value()), cluster.name(), Words.rate(rate)),
            "A queue or a binding is gone, or a publisher has a wrong routing key.")
        .with("unroutableRate", rate)
        .with("share", share.value())
        .with("usualShare", cluster.traffic().usualUnroutable().value());
  }
}
