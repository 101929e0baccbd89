package io.warrener.processors.alerts.cluster;

import io.warrener.processors.alerts.Rule;
import java.util.List;

/** Every rule about a cluster. Few of them explain another, so each says which it does. */
public final class ClusterRules {

  public static final List<Rule<ClusterView>> ALL =
      List.of(
          new SourceSilent(),
          new NetworkPartition(),
          new MixedVersions(),
          new AuthenticationFailures(),
          new ConnectionChurn(),
          new ConnectionLeak(),
          new ConnectionDrop(),
          new UnroutableMessages());

  private ClusterRules() {}
}
