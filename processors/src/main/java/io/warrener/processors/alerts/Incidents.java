package io.warrener.processors.alerts;

import io.warrener.model.Alert;
import io.warrener.model.Severity;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The pending and firing incidents of one subject, at most one for each rule. */
public record Incidents(List<Incident> open) {

  public static final Incidents NONE = new Incidents(List.of());

  public boolean anyFiring() {
    return !open.isEmpty() && open.stream().anyMatch(incident -> incident.fired() != null);
  }

  /** Whether anything is firing, or has been wrong for some time already. */
  public boolean anyTrouble() {
    return !open.isEmpty()
        && open.stream()
            .anyMatch(
                incident ->
                    incident.fired() != null
                        ? incident.fired().severity() != Severity.INFO
                        : !incident.wrongSince().isAfter(incident.judgedAt()));
  }

  /** As they are after a verdict that changes nothing. */
  public Incidents goingOnAt(Instant now) {
    return open.isEmpty()
        ? this
        : new Incidents(
            open.stream()
                .map(
                    each ->
                        new Incident(
                            each.rule(), each.wrongSince(), now, each.fired(), each.fineSince()))
                .toList());
  }

  /** When the rule fired, if it is firing. */
  public Optional<Instant> firedAt(Class<? extends Rule<?>> rule) {
    return Optional.ofNullable(of(rule.getSimpleName())).map(Incident::fired).map(Alert::time);
  }

  /** The records that resolve all that fire, for a subject that is gone. */
  public List<Alert> endAll(Instant now, String why) {
    return open.stream().flatMap(incident -> incident.resolve(now, why).stream()).toList();
  }

  /** Ends those that fired before a moment, and keeps the rest. */
  public LifeCycle.Outcome endThoseBefore(Instant moment, Instant now, String why) {
    Predicate<Incident> old =
        incident -> incident.fired() != null && incident.fired().time().isBefore(moment);
    return new LifeCycle.Outcome(
        new Incidents(open.stream().filter(old.negate()).toList()),
        new Incidents(open.stream().filter(old).toList()).endAll(now, why));
  }

  @Nullable Incident of(Rule<?> rule) {
    return open.isEmpty() ? null : of(rule.name());
  }

  private @Nullable Incident of(String rule) {
    for (Incident incident : open) {
      if (incident.rule().equals(rule)) {
        return incident;
      }
    }
    return null;
  }
}
