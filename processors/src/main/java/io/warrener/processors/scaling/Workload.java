package io.warrener.processors.scaling;

import io.warrener.model.QueueId;
import java.time.Duration;
import java.util.List;

/**
 * A group of replicas that consume from some queues, and what the user asks of it.
 *
 * @param maxWait how long a message may wait for a consumer
 * @param startupTime from asking for a replica until it consumes
 */
public record Workload(
    String name,
    List<QueueSelector> queues,
    Duration maxWait,
    Duration startupTime,
    int minReplicas,
    int maxReplicas,
    int consumersPerReplica) {

  /** Also what "consumers needed" assumes of a queue that is in no workload. */
  public static final Duration DEFAULT_MAX_WAIT = Duration.ofSeconds(60);

  public Workload {
    queues = List.copyOf(queues);
  }

  public boolean reads(QueueId queue) {
    return queues.stream().anyMatch(selector -> selector.matches(queue));
  }

  int bounded(int replicas) {
    return Math.max(minReplicas, Math.min(maxReplicas, replicas));
  }
}
