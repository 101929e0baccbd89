package io.warrener.sinks.metrics;

import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.warrener.model.Alert;
import io.warrener.sinks.AlertLabels;
import java.util.List;
import java.util.stream.Stream;

/** A series for each rule and subject that has an open alert. */
final class AlertMetrics {

  private AlertMetrics() {}

  static Stream<MetricSnapshot> of(List<Alert> open) {
    var active = new Family("warrener_alert_active", "1 while an alert is open.");
    // Two incidents can differ in nothing but their ids, and a repeated series fails the scrape.
    open.stream().map(AlertMetrics::labels).distinct().forEach(labels -> active.add(labels, 1));
    return Stream.of(active.build());
  }

  private static Labels labels(Alert alert) {
    Labels.Builder labels = Labels.builder().label("rule", alert.rule());
    AlertLabels.of(alert).forEach(labels::label);
    return labels.build();
  }
}
