package io.warrener.processors.alerts;

import java.util.List;

/** The user's changes to the rules. Where several apply, the later one wins. */
public record Tunings(List<Tuning> all) {

  public static final Tunings NONE = new Tunings(List.of());

  Policy policyOf(Rule<?> rule, Subject subject) {
    Policy policy = rule.policy();
    for (Tuning tuning : all) {
      if (tuning.appliesTo(rule.name(), subject)) {
        policy = tuning.applyTo(policy);
      }
    }
    return policy;
  }
}
