package io.warrener.sinks.notify;

import io.warrener.model.Alert;
import io.warrener.model.Output;
import io.warrener.model.Recommendation;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The notices that wait for one receiver. */
final class Outbox {

  /** A storm over every queue of a large broker fits. Further news waits in Kafka. */
  private static final int MOST_WAITING = 10_000;

  private final Ledger ledger;
  private final Incidents incidents;
  private final ScalingChanges scaling;
  private final List<Notice> waiting = new ArrayList<>();

  Outbox(Routing routing, Map<String, Output> stored, List<Output> current) {
    List<Alert> open = new ArrayList<>();
    Set<String> workloads = new HashSet<>();
    for (Output output : current) {
      if (output instanceof Alert alert) {
        open.add(alert);
      } else if (output instanceof Recommendation recommendation) {
        workloads.add(recommendation.workload());
      }
    }
    ledger = new Ledger(stored);
    incidents = new Incidents(routing, ledger, open, waiting::add);
    scaling =
        new ScalingChanges(
            routing,
            ledger.baselines().stream()
                .filter(last -> workloads.contains(last.workload()))
                .toList(),
            waiting::add);
  }

  void accept(Output output) {
    if (output instanceof Alert alert) {
      incidents.accept(alert);
    } else if (output instanceof Recommendation recommendation) {
      scaling.accept(recommendation);
    }
  }

  void review(Instant now) {
    incidents.review(now);
  }

  int size() {
    return waiting.size();
  }

  boolean hasRoom() {
    return waiting.size() < MOST_WAITING;
  }

  /** The worst of what waits. It stays here until it is delivered or dropped. */
  Digest digest(Instant now, int most) {
    waiting.sort(Notice.WORST_FIRST);
    List<Notice> worst = waiting.stream().limit(most).toList();
    return new Digest(now, worst, incidents.firing(), waiting.size() - worst.size(), false);
  }

  void delivered(Digest digest) {
    waiting.subList(0, digest.notices().size()).clear();
    for (Notice notice : digest.notices()) {
      if (notice instanceof Notice.Incident incident) {
        incidents.delivered(incident);
      }
    }
  }

  /** A start takes its end with it. */
  void drop(Notice notice) {
    waiting.remove(notice);
    if (notice instanceof Notice.Incident dropped) {
      incidents.abandon(dropped.alert());
      waiting.removeIf(
          other ->
              other instanceof Notice.Incident end
                  && end.alert().id().equals(dropped.alert().id()));
    }
  }

  Map<String, Output> ledger() {
    // While a change waits, the old baseline must stay, for a restart to find that change again.
    if (waiting.isEmpty()) {
      ledger.setBaselines(scaling.baselines());
    }
    return ledger.entries();
  }
}
