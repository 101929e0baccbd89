package io.warrener.sinks.history;

import io.warrener.model.Alert;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Pairs the two records of each incident, which must come in order. */
final class AlertLog {

  /** Of the open ones and of the ended ones each: about 15 MB in all, in the worst storm. */
  private static final int MOST_ALERTS = 5_000;

  private final Map<String, Alert> open = new LinkedHashMap<>();
  private final Map<String, EndedAlert> ended = new LinkedHashMap<>();

  synchronized void add(Alert alert) {
    switch (alert.state()) {
      case FIRING -> open.put(alert.id(), alert);
      case RESOLVED ->
          ended.putIfAbsent(alert.id(), new EndedAlert(open.remove(alert.id()), alert));
    }
    for (Map<String, ?> kept : List.of(open, ended)) {
      if (kept.size() > MOST_ALERTS) {
        kept.remove(kept.keySet().iterator().next());
      }
    }
  }

  /** The one that ended last comes first. */
  synchronized List<EndedAlert> endedSince(Instant start) {
    ended.values().removeIf(alert -> alert.resolved().time().isBefore(start));
    return ended.values().stream()
        .sorted(
            Comparator.comparing((EndedAlert alert) -> alert.resolved().time())
                .reversed()
                .thenComparing(alert -> alert.resolved().id()))
        .toList();
  }
}
