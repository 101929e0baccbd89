package io.warrener.processors.alerts;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The user's changes to the rules. Where several apply, the later one wins. */
public record Tunings(List<Tuning> all) {

  public static final Tunings NONE = new Tunings(List.of());

  /** A rule as it applies to one subject. */
  record Tuned<V extends View>(Rule<V> rule, Policy policy, boolean standsAlone) {}

  /** Null where it is switched off. */
  <V extends View> @Nullable Tuned<V> apply(Rule<V> rule, Subject subject) {
    Policy policy = rule.policy();
    boolean enabled = true;
    Double limit = null;
    for (Tuning tuning : all) {
      if (tuning.appliesTo(rule.name(), subject)) {
        policy = tuning.applyTo(policy);
        enabled = Objects.requireNonNullElse(tuning.enabled(), enabled);
        limit = tuning.limit() == null ? limit : tuning.limit();
      }
    }
    if (!enabled) {
      return null;
    }
    return limit != null && rule instanceof LimitedRule<V> limited
        ? new Tuned<>(limited.withLimit(limit), policy, true)
        : new Tuned<>(rule, policy, rule.standsAlone());
  }
}
