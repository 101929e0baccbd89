package io.warrener.sinks;

import io.warrener.model.Alert;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The labels that an alert has both in the metrics and in Alertmanager. */
public final class AlertLabels {

  private AlertLabels() {}

  public static Map<String, String> of(Alert alert) {
    Map<String, String> labels = new TreeMap<>();
    addKnown(labels, "severity", alert.severity().label());
    addKnown(labels, "rabbitmq_cluster", alert.cluster());
    addKnown(labels, "vhost", alert.vhost());
    addKnown(labels, "queue", alert.queue());
    addKnown(labels, "node", alert.node());
    addKnown(labels, "workload", alert.workload());
    return labels;
  }

  /** To Prometheus, an empty label is the same as none. */
  private static void addKnown(Map<String, String> labels, String name, @Nullable String value) {
    if (value != null && !value.isEmpty()) {
      labels.put(name, value);
    }
  }
}
