package io.warrener.processors.alerts.cluster;

import io.warrener.processors.alerts.Rule;

/**
 * A rule about a cluster. Its troubles are mostly unrelated, so by default it explains no other.
 */
interface ClusterRule extends Rule<ClusterView> {

  @Override
  default boolean explains(Rule<?> later) {
    return false;
  }
}
