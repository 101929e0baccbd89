package io.warrener.processors.alerts.cluster;

import io.warrener.model.NodeSample;
import io.warrener.model.Severity;
import io.warrener.processors.alerts.Finding;
import io.warrener.processors.alerts.Policy;
import io.warrener.processors.alerts.Rule;
import io.warrener.processors.alerts.Verdict;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Nodes that are running report that they are cut off from each other. */
final class NetworkPartition implements ClusterRule {

  private static final Policy POLICY =
      new Policy(Severity.CRITICAL, Duration.ZERO, Duration.ofSeconds(60));

  @Override
  public Policy policy() {
    return POLICY;
  }

  @Override
  public boolean explains(Rule<?> later) {
    return later instanceof ConnectionDrop;
  }

  @Override
  public Verdict judge(ClusterView cluster, boolean firing) {
    List<String> cuts = new ArrayList<>();
    boolean known = false;
    for (NodeSample node : cluster.nodes()) {
      List<String> others = node.partitions();
      known |= others != null;
      if (others != null && !others.isEmpty()) {
        cuts.add(node.node() + " is cut off from " + String.join(" and ", others));
      }
    }
    if (!known) {
      return Verdict.UNKNOWN;
    }
    return Verdict.wrongIf(
        !cuts.isEmpty(),
        cluster,
        () ->
            new Finding(
                    "The cluster '%s' is split: %s."
                        .formatted(cluster.name(), String.join("; ", cuts)),
                    "The network between the nodes failed, or a node was paused for about a minute.")
                .with("nodesCutOff", cuts.size()));
  }
}
