package io.warrener.sinks.metrics;

import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import org.jspecify.annotations.Nullable;

/** The series of one gauge in one scrape. A figure that is unknown gets no series. */
final class Family {

  /** Not {@code cluster}, which many installations give to every series for Kubernetes' own. */
  static final String CLUSTER_LABEL = "rabbitmq_cluster";

  private final GaugeSnapshot.Builder gauge;

  Family(String name, String help) {
    gauge = GaugeSnapshot.builder().name(name).help(help);
  }

  Family add(Labels labels, @Nullable Number value) {
    if (value != null) {
      gauge.dataPoint(new GaugeDataPointSnapshot(value.doubleValue(), labels, null));
    }
    return this;
  }

  GaugeSnapshot build() {
    return gauge.build();
  }

  static @Nullable Integer oneIf(@Nullable Boolean flag) {
    return flag == null ? null : Integer.valueOf(flag ? 1 : 0);
  }
}
