package io.warrener.processors.alerts.cluster;

import io.warrener.model.Severity;
import io.warrener.processors.alerts.Finding;
import io.warrener.processors.alerts.Policy;
import io.warrener.processors.alerts.Verdict;
import io.warrener.processors.words.Words;
import java.time.Duration;

/** A cluster that should report has said nothing. */
final class SourceSilent implements ClusterRule {

  /** A broker restarts in less. One that answers a poll now and then is still the same incident. */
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

  @Override
  public Verdict judge(ClusterView cluster, boolean firing) {
    if (cluster.hasFigures()) {
      return Verdict.FINE;
    }
    return new Verdict.Wrong(
        cluster.now().minus(cluster.silence()),
        () ->
            new Finding(
                    "Nothing has been heard from the cluster '%s' for %s. Its other alerts and its recommendations stand as they were."
                        .formatted(cluster.name(), Words.duration(cluster.silence())),
                    cluster.heard() != null
                        ? "The broker is down or overloaded, or the network to its management API is."
                        : "It has never answered: the address or the login may be wrong. Warrener's log says which.")
                .with("silentSeconds", cluster.silence().toSeconds()));
  }
}
