package io.warrener.sinks.metrics;

import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.warrener.model.Alert;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
    Labels.Builder labels = Labels.builder();
    addKnown(labels, "rule", alert.rule());
    addKnown(labels, "severity", alert.severity().label());
    addKnown(labels, Family.CLUSTER_LABEL, alert.cluster());
    addKnown(labels, "vhost", alert.vhost());
    addKnown(labels, "queue", alert.queue());
    addKnown(labels, "node", alert.node());
    addKnown(labels, "workload", alert.workload());
    return labels.build();
  }

  /** To Prometheus, an empty label is the same as none. */
  private static void addKnown(Labels.Builder labels, String name, @Nullable String value) {
    if (value != null && !value.isEmpty()) {
      labels.label(name, value);
    }
  }
}
