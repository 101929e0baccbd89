package io.warrener.sinks.kubernetes.actions;

import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What this instance has done in Kubernetes, and what stands in its way now. */
public final class ActionMetrics implements MultiCollector {

  private final Counter actions =
      Counter.builder()
          .name("warrener_kubernetes_actions")
          .help("Actions in Kubernetes, by how they ended. An obstacle that lasts counts once.")
          .labelNames("workload", "action", "outcome")
          .withoutExemplars()
          .build();
  private final Map<Errand, Obstacle.Reason> obstacles = new ConcurrentHashMap<>();

  /** So that increase() sees the first of each outcome. */
  void introduce(Errand errand) {
    for (Outcome outcome : Outcome.values()) {
      actions.initLabelValues(labels(errand, outcome));
    }
  }

  void count(Errand errand, Outcome outcome) {
    actions.labelValues(labels(errand, outcome)).inc();
  }

  void hold(Errand errand, Obstacle.@Nullable Reason reason) {
    obstacles.compute(errand, (same, before) -> reason);
  }

  /** For when another instance takes over, and tells of them itself. */
  public void forgetObstacles() {
    obstacles.clear();
  }

  @Override
  public MetricSnapshots collect() {
    GaugeSnapshot.Builder held =
        GaugeSnapshot.builder()
            .name("warrener_kubernetes_held")
            .help("1 while an action is held back, with the reason.");
    obstacles.forEach(
        (errand, reason) -> {
          Labels labels =
              Labels.of("workload", errand.workload())
                  .add("action", Entry.word(errand.action()))
                  .add("reason", Entry.word(reason));
          held.dataPoint(new GaugeSnapshot.GaugeDataPointSnapshot(1, labels, null));
        });
    return MetricSnapshots.of(actions.collect(), held.build());
  }

  private static String[] labels(Errand errand, Outcome outcome) {
    return new String[] {errand.workload(), Entry.word(errand.action()), Entry.word(outcome)};
  }
}
