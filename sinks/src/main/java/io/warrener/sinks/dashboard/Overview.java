package io.warrener.sinks.dashboard;

import io.warrener.model.Alert;
import io.warrener.model.Recommendation;
import io.warrener.sinks.Latest;
import io.warrener.sinks.history.EndedAlert;
import java.util.List;
import java.util.Map;

/** What the first page shows. A search narrows the lists, but not the totals. */
public record Overview(
    Status status,
    Totals totals,
    Excerpt<Alert> alerts,
    Excerpt<EndedAlert> endedAlerts,
    Excerpt<Latest<Recommendation>> workloads,
    Excerpt<QueueRow> queues) {

  /**
   * Counts of all that is watched.
   *
   * @param clusters the names of those that have queues
   * @param alerts the open ones, by severity
   */
  public record Totals(
      List<String> clusters,
      int queues,
      int staleQueues,
      int workloads,
      Map<String, Long> alerts) {}
}
