package io.warrener.processors.scaling;

import io.warrener.model.QueueId;
import org.jspecify.annotations.Nullable;

/**
 * Picks the queues that a workload reads.
 *
 * @param cluster null for any
 */
public record QueueSelector(@Nullable String cluster, String vhost, String queue) {

  public static QueueSelector named(@Nullable String cluster, String vhost, String queue) {
    return new QueueSelector(cluster, vhost, queue);
  }

  boolean matches(QueueId id) {
    return queue.equals(id.queue())
        && vhost.equals(id.vhost())
        && (cluster == null || cluster.equals(id.cluster()));
  }
}
