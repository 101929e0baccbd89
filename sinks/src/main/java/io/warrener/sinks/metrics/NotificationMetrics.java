package io.warrener.sinks.metrics;

import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.warrener.sinks.Health;
import java.util.Map;
import java.util.stream.Stream;

/** How each receiver of notifications is doing. */
final class NotificationMetrics {

  private NotificationMetrics() {}

  static Stream<MetricSnapshot> of(Map<String, Health.Deliveries> receivers) {
    var sent = counter("warrener_notifications_sent", "Notices that the receiver took.");
    var failures = counter("warrener_notification_failures", "Attempts to send that failed.");
    var dropped = counter("warrener_notifications_dropped", "Notices that it refused for good.");
    var waiting = new Family("warrener_notifications_waiting", "Notices that wait to be sent.");
    receivers.forEach(
        (name, deliveries) -> {
          Labels labels = Labels.of("receiver", name);
          sent.dataPoint(HealthMetrics.count(labels, deliveries.sent()));
          failures.dataPoint(HealthMetrics.count(labels, deliveries.failures()));
          dropped.dataPoint(HealthMetrics.count(labels, deliveries.dropped()));
          waiting.add(labels, deliveries.waiting());
        });
    return Stream.of(sent.build(), failures.build(), dropped.build(), waiting.build());
  }

  private static CounterSnapshot.Builder counter(String name, String help) {
    return CounterSnapshot.builder().name(name).help(help);
  }
}
