package io.warrener.sinks.notify;

import io.warrener.model.Recommendation;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Finds the few recommendations that differ from the one before. */
final class ScalingChanges {

  private final Routing routing;
  private final Consumer<Notice> due;

  /** For each workload, the first recommendation that had its present number of replicas. */
  private final Map<String, Recommendation> baselines = new HashMap<>();

  ScalingChanges(Routing routing, List<Recommendation> stored, Consumer<Notice> due) {
    this.routing = routing;
    this.due = due;
    stored.stream().filter(routing::carries).forEach(last -> baselines.put(last.workload(), last));
  }

  void accept(Recommendation next) {
    if (!routing.carries(next)) {
      return;
    }
    Recommendation last = baselines.putIfAbsent(next.workload(), next);
    // One that is no later than the baseline is being read again, after a crash.
    if (last != null && last.replicas() != next.replicas() && next.time().isAfter(last.time())) {
      baselines.put(next.workload(), next);
      if (!routing.isMuted(next, next.time())) {
        due.accept(new Notice.ScalingChange(next, last.replicas()));
      }
    }
  }

  Collection<Recommendation> baselines() {
    return baselines.values();
  }
}
