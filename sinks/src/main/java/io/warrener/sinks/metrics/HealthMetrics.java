package io.warrener.sinks.metrics;

import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.InfoSnapshot;
import io.prometheus.metrics.model.snapshots.InfoSnapshot.InfoDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.warrener.sinks.Health;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Warrener's own health. */
final class HealthMetrics {

  /** Long enough for any scrape interval. A counter would miss a loss that is found at a start. */
  private static final Duration LOSS_SHOWN_FOR = Duration.ofMinutes(15);

  private HealthMetrics() {}

  static Stream<MetricSnapshot> of(Health health, Instant now, String version) {
    var pollAge =
        new Family(
            "warrener_last_poll_age_seconds", "Time since a poll of the cluster last succeeded.");
    var feed =
        new Family(
            "warrener_event_feed_connected",
            "1 while the cluster's event exchange is being consumed.");
    var origin =
        new Family("warrener_source_in_use", "1 for where the figures of queues come from.");
    var missing =
        new Family("warrener_source_missing", "1 while the cluster does not give us this.");
    var overflow =
        new Family(
            "warrener_event_buffer_overflowed",
            "1 for 15 minutes after the queue that buffers the cluster's events has lost some.");
    var events = CounterSnapshot.builder().name("warrener_events").help("Events taken in.");
    health
        .clusters()
        .forEach(
            (name, source) -> {
              Labels labels = Labels.of(Family.CLUSTER_LABEL, name);
              pollAge.add(labels, secondsSince(source.lastPoll(), now));
              feed.add(labels, Family.oneIf(source.eventFeedConnected()));
              Instant lost = source.lastOverflow();
              overflow.add(
                  labels, Family.oneIf(lost != null && now.isBefore(lost.plus(LOSS_SHOWN_FOR))));
              if (source.polledFrom() != null) {
                origin.add(labels.add("source", source.polledFrom()), 1);
              }
              source
                  .missing()
                  .forEach(
                      (what, lacks) -> missing.add(labels.add("what", what), Family.oneIf(lacks)));
              events.dataPoint(count(labels, source.eventsIn()));
            });
    return Stream.of(
        pollAge.build(),
        feed.build(),
        origin.build(),
        missing.build(),
        overflow.build(),
        events.build(),
        CounterSnapshot.builder()
            .name("warrener_rejected")
            .help("Inputs that could not be read.")
            .dataPoint(count(Labels.EMPTY, health.rejected()))
            .build(),
        new Family("warrener_topology_lag_records", "Records that wait to be processed.")
            .add(Labels.EMPTY, health.lag())
            .build(),
        new Family("warrener_ready", "1 while the topology runs and Kafka answers.")
            .add(Labels.EMPTY, Family.oneIf(health.ready()))
            .build(),
        InfoSnapshot.builder()
            .name("warrener_build")
            .help("The version that runs.")
            .dataPoint(new InfoDataPointSnapshot(Labels.of("version", version)))
            .build());
  }

  private static @Nullable Double secondsSince(@Nullable Instant then, Instant now) {
    return then == null ? null : Math.max(0, Duration.between(then, now).toMillis()) / 1000.0;
  }

  static CounterDataPointSnapshot count(Labels labels, long value) {
    return CounterDataPointSnapshot.builder().labels(labels).value((double) value).build();
  }
}
