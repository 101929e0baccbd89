package io.warrener.processors.scaling;

import io.warrener.model.QueueId;
import io.warrener.model.QueueSample;
import io.warrener.model.QueueType;
import io.warrener.processors.windows.Flow;
import io.warrener.processors.windows.History;
import java.time.Duration;
import java.time.Instant;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What one queue asks of a workload, as of its last sample.
 *
 * @param usable false when its depth is no backlog: it is unavailable, or a stream
 * @param arrivalRate messages published per second
 * @param serviceSeconds how long a consumer takes over one
 */
public record Demand(
    QueueId queue,
    Instant time,
    boolean usable,
    long backlog,
    int consumers,
    @Nullable Double arrivalRate,
    @Nullable Double serviceSeconds) {

  /** Long enough to ride out bursts that the allowed wait can absorb. */
  private static final Duration ARRIVAL_WINDOW = Duration.ofMinutes(2);

  public static Demand of(QueueSample sample, History history, @Nullable Double serviceSeconds) {
    OptionalDouble arrivals = history.last(ARRIVAL_WINDOW).rate(Flow.PUBLISHED);
    return new Demand(
        sample.queueId(),
        sample.time(),
        sample.unavailable() == null && sample.queueType() != QueueType.STREAM,
        sample.backlog(),
        sample.consumers(),
        sample.published() != null && arrivals.isPresent() ? arrivals.getAsDouble() : null,
        serviceSeconds);
  }
}
