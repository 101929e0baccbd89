package io.warrener.processors.alerts;

import io.warrener.model.Alert;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Takes a subject's incidents from pending to firing to resolved.
 *
 * <p>The rules are in order of cause and effect, and a subject has one diagnosis at a time. While a
 * rule is pending, later ones wait for it. When it fires, it takes the place of any that fired.
 */
public final class LifeCycle<V extends View> {

  /** The incidents that remain, and the records to send. */
  public record Outcome(Incidents incidents, List<Alert> alerts) {}

  /** After this long without a verdict, nobody knows that things stayed as they were. */
  private static final Duration LONGEST_GAP = Duration.ofSeconds(60);

  private final List<Rule<V>> rules;
  private final Tunings tunings;

  public LifeCycle(List<Rule<V>> rules, Tunings tunings) {
    this.rules = rules;
    this.tunings = tunings;
  }

  public Outcome advance(Incidents before, V view) {
    List<Incident> open = new ArrayList<>();
    List<Alert> alerts = new ArrayList<>();
    String diagnosis = null;
    boolean suspected = false;
    for (Rule<V> rule : rules) {
      Incident incident = before.of(rule.name());
      if (diagnosis == null) {
        incident = next(rule, incident, view, !suspected, alerts);
        if (incident != null) {
          open.add(incident);
          suspected = true;
          diagnosis = incident.fired() == null ? null : rule.name();
        }
      } else if (incident != null) {
        incident.resolve(view.now(), diagnosis + " now explains this.").ifPresent(alerts::add);
      }
    }
    return new Outcome(open.isEmpty() ? Incidents.NONE : new Incidents(open), alerts);
  }

  private @Nullable Incident next(
      Rule<V> rule, @Nullable Incident incident, V view, boolean mayFire, List<Alert> alerts) {
    Instant now = view.now();
    boolean unbroken = incident != null && !incident.judgedAt().plus(LONGEST_GAP).isBefore(now);
    if (incident != null && incident.fired() != null) {
      if (!(rule.judge(view, true) instanceof Verdict.Fine)) {
        return new Incident(rule.name(), incident.wrongSince(), now, incident.fired(), null);
      }
      Instant fineSince = unbroken && incident.fineSince() != null ? incident.fineSince() : now;
      if (fineSince.plus(tunings.policyOf(rule, view.subject()).resolveAfter()).isAfter(now)) {
        return new Incident(rule.name(), incident.wrongSince(), now, incident.fired(), fineSince);
      }
      incident.resolve(now, "Back to normal.").ifPresent(alerts::add);
      return null;
    }

    if (!(rule.judge(view, false) instanceof Verdict.Wrong wrong)) {
      return null;
    }
    Instant since =
        incident != null && unbroken && incident.wrongSince().isBefore(wrong.since())
            ? incident.wrongSince()
            : wrong.since();
    Incident pending = new Incident(rule.name(), since, now, null, null);
    Policy policy = tunings.policyOf(rule, view.subject());
    if (!mayFire || since.plus(policy.raiseAfter()).isAfter(now)) {
      return pending;
    }
    Incident firing = pending.fire(view, policy.severity(), wrong.finding().get());
    alerts.add(Objects.requireNonNull(firing.fired()));
    return firing;
  }
}
