package io.warrener.sinks.dashboard;

import io.warrener.model.Alert;
import io.warrener.model.QueueId;
import io.warrener.model.Recommendation;
import io.warrener.model.Severity;
import io.warrener.model.Signal;
import io.warrener.sinks.Board;
import io.warrener.sinks.Health;
import io.warrener.sinks.Latest;
import io.warrener.sinks.history.EndedAlert;
import io.warrener.sinks.history.History;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Puts together what each page shows, so that no page has to fetch every queue. */
public final class Dashboard {

  /** The most items in any list. More is for a search to find. */
  static final int PAGE = 50;

  private static final Comparator<Latest<Recommendation>> FURTHEST_OFF_FIRST =
      Comparator.comparing((Latest<Recommendation> latest) -> latest.stale())
          .thenComparingInt(latest -> shortfall(latest.output()))
          .reversed();

  private final Board board;
  private final History history;
  private final Function<QueueId, Optional<String>> workloadOf;
  private final Supplier<Health> health;
  private final InstantSource clock;

  public Dashboard(
      Board board,
      History history,
      Function<QueueId, Optional<String>> workloadOf,
      Supplier<Health> health,
      InstantSource clock) {
    this.board = board;
    this.history = history;
    this.workloadOf = workloadOf;
    this.health = health;
    this.clock = clock;
  }

  /** The order and the offset apply to the queues. */
  public Overview overview(Search search, QueueOrder order, int offset) {
    List<Latest<Signal>> queues = board.queues();
    List<Latest<Recommendation>> workloads = board.recommendations();
    return new Overview(
        status(),
        totals(queues, workloads.size()),
        openAlerts(search::finds),
        endedAlerts(search::finds),
        Excerpt.of(
            workloads.stream()
                .filter(latest -> search.findsIn(latest.output().workload()))
                .sorted(FURTHEST_OFF_FIRST)
                .toList(),
            0,
            PAGE),
        rows(queues, search::finds, order, offset));
  }

  /** Empty when nothing is known of such a queue. */
  public Optional<QueueHistory> queue(QueueId id) {
    Optional<String> workload = workloadOf.apply(id);
    Predicate<Alert> isAboutIt = alert -> alert.queueId().equals(Optional.of(id));
    return Optional.of(
            new QueueHistory(
                status(),
                board.queue(id).orElse(null),
                workload.orElse(null),
                history.queue(id),
                openAlerts(isAboutIt),
                endedAlerts(isAboutIt),
                workload.map(history::scalingChanges).orElse(List.of())))
        .filter(
            page ->
                page.signal() != null
                    || !page.series().times().isEmpty()
                    || page.alerts().total() + page.endedAlerts().total() > 0);
  }

  /** Empty when nothing is known of such a workload. */
  public Optional<WorkloadHistory> workload(String name) {
    Predicate<Alert> isAboutIt = alert -> name.equals(alert.workload());
    Predicate<QueueId> isReadByIt = id -> workloadOf.apply(id).equals(Optional.of(name));
    return Optional.of(
            new WorkloadHistory(
                status(),
                board.recommendation(name).orElse(null),
                rows(board.queues(), isReadByIt, QueueOrder.WORST, 0),
                history.workload(name),
                openAlerts(isAboutIt),
                endedAlerts(isAboutIt),
                history.scalingChanges(name)))
        .filter(page -> page.recommendation() != null || !page.series().times().isEmpty());
  }

  private Status status() {
    return new Status(clock.instant(), health.get().whyNotReady(), history.isComplete());
  }

  private Overview.Totals totals(List<Latest<Signal>> queues, int workloads) {
    List<Alert> open = board.openAlerts();
    Map<String, Long> alerts = new TreeMap<>();
    for (Severity severity : Severity.values()) {
      alerts.put(severity.label(), open.stream().filter(a -> a.severity() == severity).count());
    }
    return new Overview.Totals(
        queues.stream().map(latest -> latest.output().cluster()).distinct().toList(),
        queues.size(),
        (int) queues.stream().filter(Latest::stale).count(),
        workloads,
        alerts);
  }

  private Excerpt<Alert> openAlerts(Predicate<Alert> wanted) {
    return Excerpt.of(board.openAlerts().stream().filter(wanted).toList(), 0, PAGE);
  }

  private Excerpt<EndedAlert> endedAlerts(Predicate<Alert> wanted) {
    return Excerpt.of(
        history.endedAlerts().stream().filter(ended -> wanted.test(ended.resolved())).toList(),
        0,
        PAGE);
  }

  private Excerpt<QueueRow> rows(
      List<Latest<Signal>> queues, Predicate<QueueId> wanted, QueueOrder order, int offset) {
    Map<QueueId, Alert> mostUrgent = new HashMap<>();
    for (Alert alert : board.openAlerts()) {
      alert.queueId().ifPresent(id -> mostUrgent.putIfAbsent(id, alert));
    }
    List<Standing> ranked =
        queues.stream()
            .filter(latest -> wanted.test(latest.output().queueId()))
            .map(latest -> new Standing(latest, mostUrgent.get(latest.output().queueId())))
            .sorted(order.comparator())
            .toList();
    return Excerpt.of(ranked, offset, PAGE).map(this::row);
  }

  private QueueRow row(Standing queue) {
    return new QueueRow(
        queue.latest(),
        queue.alert() == null ? null : queue.alert().rule(),
        queue.severity(),
        history.recentBacklog(queue.signal().queueId()));
  }

  private static int shortfall(Recommendation latest) {
    return latest.observedReplicas() == null ? 0 : latest.replicas() - latest.observedReplicas();
  }
}
