package io.warrener.processors.alerts;

import java.time.Duration;
import java.util.List;

/** The user's changes to the rules. Where several apply, the later one wins. */
public record Tunings(List<Tuning> all) {

  public static final Tunings NONE = new Tunings(List.of());

  /** Changes how long one rule waits. */
  public record Tuning(String rule, Duration raiseAfter, Duration resolveAfter) {}

  Policy policyOf(Rule<?> rule) {
    Policy policy = rule.policy();
    for (Tuning tuning : all) {
      if (tuning.rule().equals(rule.name())) {
        policy = new Policy(policy.severity(), tuning.raiseAfter(), tuning.resolveAfter());
      }
    }
    return policy;
  }
}
