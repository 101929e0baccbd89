package io.warrener.processors.scaling;

import io.warrener.model.QueueId;
import io.warrener.model.QueueSample;
import io.warrener.model.Tick;
import io.warrener.processors.windows.Flow;
import io.warrener.processors.windows.History;
import io.warrener.processors.windows.Readers;
import io.warrener.processors.windows.Series;
import io.warrener.processors.windows.Tally;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What one queue asks of one workload, as of its last sample.
 *
 * @param active whether it holds a message, or one passed since the sample before
 * @param throughput messages settled per second since the sample before
 * @param lagRate for a stream, whose backlog is its reader's lag, how fast that grows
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
    double lagRate,
    @Nullable Load load) {

  /** Several stores of an offset, and short enough to show what new replicas do. */
  private static final Duration READING_WINDOW = Duration.ofSeconds(30);

  /** How far the figures can be trusted. */
  public enum Status {
    RUNNING,
    /** A broker alarm holds back the publishers, so a lull is not a fall in demand. */
    BLOCKED,
    UNAVAILABLE,
    DELETED
  }

  public static Demand of(Workload workload, QueueSample sample, History history, Pace pace) {

    return new Demand(
        workload.name(),
        sample.queueId(),
        sample.time(),
        status(sample),
        pace.progress(),
        sample.backlog(),
        sample.unacked(),
        sample.consumers(),
        sample.backlog() > 0 || hadTraffic(history.last(Tick.INTERVAL)),
        pace.throughput(),
        0,
        Load.of(sample, history, pace, workload).orElse(null));
  }

  /** Of one stream or partition. Where the reader's lag is not known, nothing is. */
  public static Demand ofReader(
      Workload workload, String name, QueueSample sample, Readers readers) {
    Readers.Reader reader = readers.reported().get(name);
    Series lag = reader == null ? Series.EMPTY : reader.lag();
    long behind = lag.isEmpty() ? 0 : lag.latest();
    double growth = lag.rate(READING_WINDOW).orElse(0);
    double arriving = readers.end().rate(READING_WINDOW).orElse(0);
    return new Demand(
        workload.name(),
        sample.queueId(),
        sample.time(),
        reader == null ? Status.UNAVAILABLE : status(sample),
        Progress.UNCOUNTED,
        behind,
        0,
        reader == null || reader.consumers() == null ? sample.consumers() : reader.consumers(),
        behind > 0 || arriving > 0,
        Math.max(0, arriving - growth),
        growth,
        null);
  }

  private static boolean hadTraffic(Tally step) {
    return step.seen(Flow.PUBLISHED) + step.seen(Flow.DELIVERED) > 0;
  }

  private static Status status(QueueSample sample) {
    if (sample.unavailable() != null) {
      return Status.UNAVAILABLE;
    }
    return Objects.equals(sample.publishersBlocked(), true) ? Status.BLOCKED : Status.RUNNING;
  }

  /** Says that a queue is gone, which is not the same as hearing nothing of it. */
  public static Demand ofDeleted(Workload workload, QueueId queue, Instant time) {
    return new Demand(
        workload.name(),
        queue,
        time,
        Status.DELETED,
        Progress.UNCOUNTED,
        0,
        0,
        0,
        false,
        0,
        0,
        null);
  }

  /** How many consumers this queue alone needs. Empty where the service time is not known. */
  public Optional<Integer> consumersNeeded(Workload settings) {
    if (load == null) {
      return Optional.empty();
    }
    double running = (double) consumers / settings.consumersPerReplica();
    double replicas = new Sizing(load, settings.timing(), Capacity.of(running)).need().target();
    replicas = Math.max(replicas, load.busy());
    int least = load.rate() > 0 || backlog() > 0 ? 1 : 0;
    return Optional.of(Math.max(least, Need.whole(replicas * settings.consumersPerReplica())));
  }

  /** Without a measured load the backlog's age is not known, and any backlog may be old. */
  boolean isBehind() {
    return load == null ? backlog() > 0 : load.olderThan(Load.AGES / 2) > 0;
  }
}
