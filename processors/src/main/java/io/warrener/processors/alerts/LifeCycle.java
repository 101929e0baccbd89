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
 * <p>The rules are in order of cause and effect. While a rule is pending, those that it explains
 * wait for it. When it fires, it takes the place of any of them that fired.
 */
public final class LifeCycle<V extends View> {

  /** The incidents that remain, and the records to send. */
  public record Outcome(Incidents incidents, List<Alert> alerts) {}

  /** After longer than this without a look, nobody knows that things stayed as they were. */
  public static final Duration LONGEST_GAP = Duration.ofSeconds(60);

  private final List<Tunings.Tuned<V>> rules;

  LifeCycle(List<Tunings.Tuned<V>> rules) {
    this.rules = rules;
  }

  public Outcome advance(Incidents before, V view) {
    Round round = new Round(view);
    for (Tunings.Tuned<V> tuned : rules) {
      round.judge(tuned, before.of(tuned.rule()));
    }
    for (Incident incident : before.open()) {
      if (rules.stream().noneMatch(tuned -> tuned.rule().name().equals(incident.rule()))) {
        round.resolve(incident, "The rule was switched off or removed.");
      }
    }
    return new Outcome(
        round.open.isEmpty() ? Incidents.NONE : new Incidents(round.open), round.alerts);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LifeCycle<?> that && rules.equals(that.rules);
  }

  @Override
  public int hashCode() {
    return rules.hashCode();
  }

  /** One pass over the rules. */
  private final class Round {

    private final V view;
    private final Instant now;
    private final List<Incident> open = new ArrayList<>();
    private final List<Alert> alerts = new ArrayList<>();
    private final List<Rule<V>> suspects = new ArrayList<>();
    private final List<Rule<V>> diagnoses = new ArrayList<>();

    Round(V view) {
      this.view = view;
      this.now = view.now();
    }

    void judge(Tunings.Tuned<V> tuned, @Nullable Incident before) {
      Rule<V> diagnosis = explanation(diagnoses, tuned);
      if (diagnosis != null) {
        resolve(before, diagnosis.name() + " now explains this.");
        return;
      }
      Incident after =
          before != null && before.fired() != null
              ? whileFiring(tuned, before)
              : untilFiring(tuned, before);
      if (after != null) {
        open.add(after);
        if (!tuned.standsAlone()) {
          (after.fired() == null ? suspects : diagnoses).add(tuned.rule());
        }
      }
    }

    private @Nullable Incident untilFiring(Tunings.Tuned<V> tuned, @Nullable Incident before) {
      if (!(verdict(tuned.rule(), null) instanceof Verdict.Wrong wrong)) {
        return null;
      }
      boolean goesOn =
          before != null && isUnbroken(before) && before.wrongSince().isBefore(wrong.since());
      Instant since = before != null && goesOn ? before.wrongSince() : wrong.since();
      Incident pending = new Incident(tuned.rule().name(), since, now, null, null);
      if (since.plus(tuned.policy().raiseAfter()).isAfter(now)
          || explanation(suspects, tuned) != null) {
        return pending;
      }
      Incident firing =
          pending.fire(
              view, tuned.policy().severity(), wrong.finding().get(), tuned.rule().runbook());
      alerts.add(Objects.requireNonNull(firing.fired()));
      return firing;
    }

    private @Nullable Incident whileFiring(Tunings.Tuned<V> tuned, Incident before) {
      Instant fineSince = null;
      if (verdict(tuned.rule(), before.fired()) instanceof Verdict.Fine) {
        fineSince = isUnbroken(before) && before.fineSince() != null ? before.fineSince() : now;
        if (!fineSince.plus(tuned.policy().resolveAfter()).isAfter(now)) {
          resolve(before, "Back to normal.");
          return null;
        }
      }
      return new Incident(before.rule(), before.wrongSince(), now, before.fired(), fineSince);
    }

    private Verdict verdict(Rule<V> rule, @Nullable Alert fired) {
      if (!view.hasFigures() && !rule.judgesAbsence()) {
        return Verdict.UNKNOWN;
      }
      return fired == null ? rule.judge(view, false) : rule.judgeSince(fired, view);
    }

    private boolean isUnbroken(Incident incident) {
      return !incident.judgedAt().isAfter(now)
          && !incident.judgedAt().plus(LONGEST_GAP).isBefore(now);
    }

    private @Nullable Rule<V> explanation(List<Rule<V>> earlier, Tunings.Tuned<V> tuned) {
      if (earlier.isEmpty() || tuned.standsAlone()) {
        return null;
      }
      for (Rule<V> rule : earlier) {
        if (rule.explains(tuned.rule())) {
          return rule;
        }
      }
      return null;
    }

    void resolve(@Nullable Incident incident, String why) {
      if (incident != null) {
        incident.resolve(now, why).ifPresent(alerts::add);
      }
    }
  }
}
