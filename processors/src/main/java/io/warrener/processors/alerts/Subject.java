package io.warrener.processors.alerts;

import io.warrener.model.QueueId;
import org.jspecify.annotations.Nullable;

/** What an alert is about: a queue, a node, a workload, or else the cluster. */
public record Subject(
    String cluster,
    @Nullable String vhost,
    @Nullable String queue,
    @Nullable String node,
    @Nullable String workload) {

  public static Subject of(QueueId id) {
    return new Subject(id.cluster(), id.vhost(), id.queue(), null, null);
  }
}
