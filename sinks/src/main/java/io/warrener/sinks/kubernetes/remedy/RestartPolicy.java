package io.warrener.sinks.kubernetes.remedy;

import io.warrener.sinks.kubernetes.actions.Mode;
import java.time.Duration;
import java.util.Set;

/**
 * When a workload is restarted, and how often at most.
 *
 * @param rules the names of those whose alerts call for it
 * @param cooldown the least time since its last restart, by anyone
 * @param maxAttempts the most restarts during one incident, and also within the window
 */
public record RestartPolicy(
    Set<String> rules, Duration cooldown, int maxAttempts, Duration window, Mode mode) {

  /** So an alert that is young enough to act on cannot be acted on again after a handover. */
  public static final Duration SHORTEST_COOL_DOWN = Symptoms.OLD_AFTER;

  /** As many as the target's annotation remembers. */
  public static final int MOST_ATTEMPTS = 20;

  public RestartPolicy {
    rules = Set.copyOf(rules);
  }
}
