package io.warrener.app.config;

import io.warrener.processors.alerts.Rulebook;
import io.warrener.processors.alerts.Subject;
import io.warrener.sinks.kubernetes.remedy.RestartPolicy;
import java.time.Duration;
import java.util.Set;
import java.util.stream.Collectors;

/** A workload's {@code restart}, in the {@code kubernetes} section. */
final class RestartReader {

  /** The faults that new pods commonly mend. */
  private static final Set<String> DEFAULT_RULES = Set.of("NoConsumers", "ConsumersStalled");

  /** Time for a rollout to end, and for its alert to resolve. */
  private static final Duration DEFAULT_COOL_DOWN = Duration.ofMinutes(10);

  private static final int DEFAULT_MAX_ATTEMPTS = 3;

  /** Long enough that a fault which each restart hides for an hour reaches a person. */
  private static final Duration DEFAULT_WINDOW = Duration.ofHours(6);

  private RestartReader() {}

  static RestartPolicy read(Setting setting, Rulebook rules, boolean allDry) {
    Section restart =
        Switches.options(setting, "rules", "cooldown", "maxAttempts", "window", "dryRun");
    return new RestartPolicy(
        restart.get("rules").or(DEFAULT_RULES, list -> ruleNames(list, rules)),
        restart
            .get("cooldown")
            .or(DEFAULT_COOL_DOWN, s -> s.duration(RestartPolicy.SHORTEST_COOL_DOWN)),
        restart
            .get("maxAttempts")
            .or(DEFAULT_MAX_ATTEMPTS, s -> s.integer(1, RestartPolicy.MOST_ATTEMPTS)),
        restart.get("window").or(DEFAULT_WINDOW, s -> s.duration(Duration.ZERO)),
        Switches.mode(restart, allDry));
  }

  private static Set<String> ruleNames(Setting list, Rulebook rules) {
    if (list.items().isEmpty()) {
      throw list.fault("must name a rule, as in 'rules: [ConsumersStalled]'");
    }
    return list.items().stream().map(item -> ruleName(item, rules)).collect(Collectors.toSet());
  }

  private static String ruleName(Setting setting, Rulebook rules) {
    String name = AlertsReader.ruleName(setting, rules);
    Subject.Kind kind = rules.kindOf(name);
    if (kind == Subject.Kind.NODE || kind == Subject.Kind.CLUSTER) {
      throw setting.fault(
          "%s is about the broker, so it never fires for a workload; name a rule about queues"
              .formatted(name));
    }
    return name;
  }
}
