package io.warrener.sinks.kubernetes.remedy;

import io.warrener.model.Alert;
import io.warrener.model.QueueId;
import io.warrener.sinks.Board;
import io.warrener.sinks.Latest;
import io.warrener.sinks.kubernetes.actions.Obstacle;
import io.warrener.sinks.kubernetes.actions.Obstacle.Reason;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Picks one workload's alerts from the board, and judges whether each tells of the present. */
public final class Symptoms {

  /** An alert that is older at first sight fired while we were away, or is being read again. */
  static final Duration OLD_AFTER = Duration.ofMinutes(2);

  /** An alert outlasts its cause: it needs this long with good figures to resolve. */
  static final Duration SETTLING = Duration.ofMinutes(2);

  private final String workload;
  private final Predicate<QueueId> reads;
  private final Set<String> rules;
  private final Board board;

  /** By the alert's id. */
  private final Map<String, Sighting> sightings = new HashMap<>();

  private record Sighting(boolean old, Instant trustedFrom) {}

  /** {@code reads} tells the workload's queues. An alert names only one workload of a queue's. */
  public Symptoms(String workload, Predicate<QueueId> reads, Set<String> rules, Board board) {
    this.workload = workload;
    this.reads = reads;
    this.rules = rules;
    this.board = board;
  }

  /** The one to act on, or else the one to explain. Must be asked every few seconds. */
  Optional<Symptom> foremost(Instant now) {
    List<Alert> open = board.openAlerts();
    List<Alert> ours = open.stream().filter(this::callsForRestart).toList();
    sightings.keySet().retainAll(ours.stream().map(Alert::id).collect(Collectors.toSet()));
    return ours.stream()
        .map(alert -> new Symptom(alert, doubt(alert, isFresh(alert, open), now)))
        .min(
            Comparator.comparing((Symptom symptom) -> symptom.doubt() != null)
                .thenComparing(symptom -> symptom.alert().since())
                .thenComparing(symptom -> symptom.alert().id()));
  }

  private boolean callsForRestart(Alert alert) {
    return rules.contains(alert.rule())
        && (workload.equals(alert.workload()) || alert.queueId().filter(reads).isPresent())
        && !isMended(alert);
  }

  /** The alert stays open a little longer, in case the consumers leave again. */
  private boolean isMended(Alert alert) {
    return alert.rule().equals("NoConsumers")
        && alert
            .queueId()
            .flatMap(board::queue)
            .map(latest -> latest.output().consumers())
            .filter(consumers -> consumers > 0)
            .isPresent();
  }

  private boolean isFresh(Alert alert, List<Alert> open) {
    Optional<QueueId> queue = alert.queueId();
    Optional<Boolean> stale =
        queue.isPresent()
            ? board.queue(queue.get()).map(Latest::stale)
            : board.recommendation(workload).map(Latest::stale);
    return !stale.orElse(true)
        && open.stream()
            .noneMatch(
                other ->
                    other.rule().equals("SourceSilent") && other.cluster().equals(alert.cluster()));
  }

  private @Nullable Obstacle doubt(Alert alert, boolean fresh, Instant now) {
    Sighting seen =
        sightings.computeIfAbsent(
            alert.id(),
            id ->
                new Sighting(
                    Duration.between(alert.since(), now).abs().compareTo(OLD_AFTER) >= 0, now));
    if (seen.old()) {
      return new Obstacle(
          Reason.OLD_ALERT,
          "%s fired at %s, before this instance was watching"
              .formatted(alert.rule(), alert.since()));
    }
    if (!fresh) {
      sightings.put(alert.id(), new Sighting(false, now.plus(SETTLING)));
    }
    return !fresh || now.isBefore(seen.trustedFrom())
        ? new Obstacle(
            Reason.STALE,
            "%s is open, but the figures behind it went stale".formatted(alert.rule()))
        : null;
  }
}
