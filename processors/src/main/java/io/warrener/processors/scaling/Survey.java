package io.warrener.processors.scaling;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * A workload's queues at one tick.
 *
 * @param fresh those whose figures can be used
 * @param missing those that are silent or unavailable
 * @param anyDeleted whether one has just been deleted
 */
record Survey(Workload workload, List<Demand> fresh, List<Demand> missing, boolean anyDeleted) {

  /** Several polls: one that is slow or fails must not interrupt the recommendations. */
  static final Duration STALE_AFTER = Duration.ofSeconds(30);

  static Survey of(Workload workload, List<Demand> demands, Instant now) {
    Instant oldest = now.minus(STALE_AFTER);
    List<Demand> fresh = new ArrayList<>();
    List<Demand> missing = new ArrayList<>();
    for (Demand demand : demands) {
      if (demand.status() != Demand.Status.DELETED) {
        boolean usable =
            demand.status() != Demand.Status.UNAVAILABLE && !demand.time().isBefore(oldest);
        (usable ? fresh : missing).add(demand);
      }
    }
    return new Survey(workload, fresh, missing, fresh.size() + missing.size() < demands.size());
  }

  /** Replicas that are consuming. Each reads every queue, so the best attended one counts them. */
  int running() {
    int consumers = fresh.stream().mapToInt(Demand::consumers).max().orElse(0);
    return (int) Math.ceil((double) consumers / workload.consumersPerReplica());
  }

  long backlog() {
    return fresh.stream().mapToLong(Demand::backlog).sum();
  }

  long ready() {
    return fresh.stream().mapToLong(queue -> queue.backlog() - queue.unacked()).sum();
  }

  /** Messages that no consumer has begun. */
  double waiting() {
    return fresh.stream()
        .mapToDouble(queue -> queue.backlog() - workload.begun(queue.unacked(), queue.consumers()))
        .sum();
  }

  /** Messages per second, in the queues whose load is measured. */
  double arriving() {
    return fresh.stream().map(Demand::load).filter(Objects::nonNull).mapToDouble(Load::rate).sum();
  }

  double throughput() {
    return fresh.stream().mapToDouble(Demand::throughput).sum();
  }

  boolean isActive() {
    return fresh.stream().anyMatch(Demand::active);
  }

  boolean isBlocked() {
    return fresh.stream().anyMatch(queue -> queue.status() == Demand.Status.BLOCKED);
  }

  /** The first queue whose consumers are stalled or go round in a loop. */
  Optional<Demand> stuck() {
    return fresh.stream().filter(queue -> queue.progress().isStuck()).findFirst();
  }

  /** Whether the service time is known of every queue that has work, and of one at least. */
  boolean isMeasured() {
    return (fresh.isEmpty() || fresh.stream().anyMatch(queue -> queue.load() != null))
        && fresh.stream().noneMatch(queue -> queue.load() == null && queue.active());
  }
}
