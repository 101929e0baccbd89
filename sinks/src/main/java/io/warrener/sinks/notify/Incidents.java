package io.warrener.sinks.notify;

import io.warrener.model.Alert;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Picks the starts and ends that one receiver gets, so that it gets both or neither. */
final class Incidents {

  private final Routing routing;
  private final Ledger ledger;
  private final Consumer<Notice> due;

  /** Open, with a start that has been sent or waits to be. */
  private final Map<String, Alert> announced = new LinkedHashMap<>();

  /** Open and not announced: muted, or older than the place where reading began. */
  private final Map<String, Alert> held = new LinkedHashMap<>();

  /** Announced, but no longer open when reading began. Their ends may have expired unread. */
  private final Set<String> over = new HashSet<>();

  Incidents(Routing routing, Ledger ledger, List<Alert> open, Consumer<Notice> due) {
    this.routing = routing;
    this.ledger = ledger;
    this.due = due;
    ledger.owed().forEach(this::announce);
    ledger.told().forEach(start -> announced.put(start.id(), start));
    over.addAll(announced.keySet());
    for (Alert start : open) {
      if (!over.remove(start.id()) && routing.carries(start)) {
        held.put(start.id(), start);
      }
    }
  }

  /** Mutes go by the record's time, so it makes no difference how late it is read. */
  void accept(Alert alert) {
    Alert unannounced = held.remove(alert.id());
    if (alert.state() == Alert.State.RESOLVED) {
      if (unannounced != null && !routing.isMuted(alert, alert.time())) {
        announceLate(unannounced);
      }
      end(alert);
    } else if (!announced.containsKey(alert.id()) && routing.carries(alert)) {
      if (routing.isMuted(alert, alert.time())) {
        held.put(alert.id(), alert);
      } else {
        announce(alert);
      }
    }
  }

  /** Only when every alert has been read: until then, an end may be among the unread. */
  void review(Instant now) {
    for (String id : over) {
      Alert start = announced.get(id);
      if (start != null) {
        end(lostEndOf(start, now));
      }
    }
    over.clear();
    for (Alert start : List.copyOf(held.values())) {
      if (!routing.isMuted(start, now)) {
        held.remove(start.id());
        announceLate(start);
      }
    }
  }

  List<Alert> firing() {
    return List.copyOf(announced.values());
  }

  void delivered(Notice.Incident notice) {
    if (notice.isStart()) {
      ledger.tell(notice.alert());
    } else {
      ledger.forget(notice.alert());
    }
  }

  void abandon(Alert incident) {
    announced.remove(incident.id());
    ledger.forget(incident);
  }

  private void announceLate(Alert start) {
    ledger.owe(start);
    announce(start);
  }

  private void announce(Alert start) {
    announced.put(start.id(), start);
    due.accept(new Notice.Incident(start));
  }

  private void end(Alert end) {
    if (announced.remove(end.id()) != null) {
      due.accept(new Notice.Incident(end));
    }
  }

  private static Alert lostEndOf(Alert start, Instant now) {
    return new Alert(
        now.isBefore(start.time()) ? start.time() : now,
        start.id(),
        start.rule(),
        Alert.State.RESOLVED,
        start.severity(),
        start.cluster(),
        start.vhost(),
        start.queue(),
        start.node(),
        start.workload(),
        start.since(),
        "This ended some time ago, and the record of when has expired: " + start.summary(),
        start.cause(),
        start.runbook(),
        start.evidence());
  }
}
