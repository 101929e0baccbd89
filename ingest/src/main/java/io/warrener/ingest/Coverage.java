package io.warrener.ingest;

import org.jspecify.annotations.Nullable;

/**
 * Which of a cluster's queues and nodes are watched, and by what means.
 *
 * @param discovery whether to use nodes that the cluster names and the configuration does not
 * @param prometheus the Prometheus plugin on each node, or null to find it. An empty user is none
 */
public record Coverage(
    QueueFilter queues, boolean discovery, Source source, @Nullable Endpoint prometheus) {

  public static final Coverage DEFAULT = new Coverage(QueueFilter.DEFAULT, true, Source.AUTO, null);

  /** Where the figures of queues come from. */
  public enum Source {
    /** The Prometheus plugin where it has the counters, and the management API otherwise. */
    AUTO,
    MANAGEMENT,
    PROMETHEUS
  }
}
