package io.warrener.processors.scaling;

import io.warrener.model.QueueId;
import io.warrener.model.QueueSample;
import io.warrener.model.Tick;
import io.warrener.processors.windows.Flow;
import io.warrener.processors.windows.History;
import io.warrener.processors.windows.Tally;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What one queue asks of one workload, as of its last sample.
 *
 * @param active whether it holds a message, or one passed since the sample before
 * @param throughput messages settled per second since the sample before
 * @param load absent where the service time is not known
 */
public record Demand(
    String workload,
    QueueId queue,
    Instant time,
    Status status,
    Progress progress,
    long backlog,
    long unacked,
    int consumers,
    boolean active,
    double throughput,
    @Nullable Load load) {

  /** How far the figures can be trusted. */
  public enum Status {
    RUNNING,
    /** A broker alarm holds back the publishers, so a lull is not a fall in demand. */
    BLOCKED,
    UNAVAILABLE,
    DELETED
  }

  public static Demand of(Workload workload, QueueSample sample, History history, Pace pace) {
    Status status = Status.RUNNING;
    if (sample.unavailable() != null) {
      status = Status.UNAVAILABLE;
    } else if (Objects.equals(sample.publishersBlocked(), true)) {
      status = Status.BLOCKED;
    }
    Tally step = history.last(Tick.INTERVAL);
    return new Demand(
        workload.name(),
        sample.queueId(),
        sample.time(),
        status,
        pace.progress(),
        sample.backlog(),
        sample.unacked(),
        sample.consumers(),
        sample.backlog() > 0 || step.seen(Flow.PUBLISHED) + step.seen(Flow.DELIVERED) > 0,
        pace.throughput(),
        Load.of(sample, history, pace, workload).orElse(null));
  }

  /** Says that a queue is gone, which is not the same as hearing nothing of it. */
  public static Demand ofDeleted(Workload workload, QueueId queue, Instant time) {
    return new Demand(
        workload.name(), queue, time, Status.DELETED, Progress.UNCOUNTED, 0, 0, 0, false, 0, null);
  }

  /** How many consumers this queue alone needs. Empty where the service time is not known. */
  public Optional<Integer> consumersNeeded(Workload settings) {
    if (load == null) {
      return Optional.empty();
    }
    double running = (double) consumers / settings.consumersPerReplica();
    double replicas = new Sizing(load, settings.timing(), running).need().target();
    replicas = Math.max(replicas, load.busy());
    int least = load.rate() > 0 || backlog() > 0 ? 1 : 0;
    return Optional.of(Math.max(least, Need.whole(replicas * settings.consumersPerReplica())));
  }

  /** Without a measured load the backlog's age is not known, and any backlog may be old. */
  boolean isBehind() {
    return load == null ? backlog() > 0 : load.olderThan(Load.AGES / 2) > 0;
  }
}
