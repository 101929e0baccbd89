package io.warrener.processors.alerts.queue;

import io.warrener.model.Severity;
import io.warrener.processors.alerts.Finding;
import io.warrener.processors.alerts.LimitedRule;
import io.warrener.processors.alerts.Policy;
import io.warrener.processors.alerts.Rule;
import io.warrener.processors.alerts.Verdict;
import io.warrener.processors.words.Words;
import java.time.Duration;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The message at the head of the queue is older than a limit that the user set. */
record OldMessage(@Nullable Double limitSeconds) implements LimitedRule<QueueView> {

  /** The limit is itself a wait, so there is no other. */
  private static final Policy POLICY =
      new Policy(Severity.WARNING, Duration.ZERO, Duration.ofSeconds(60));

  @Override
  public Policy policy() {
    return POLICY;
  }

  @Override
  public Unit unit() {
    return Unit.SECONDS;
  }

  @Override
  public Rule<QueueView> withLimit(double limit) {
    return new OldMessage(limit);
  }

  @Override
  public Verdict judge(QueueView queue, boolean firing) {
    if (limitSeconds == null || queue.isStream() || queue.sample().backlog() == 0) {
      return Verdict.FINE;
    }
    double most = limitSeconds;
    OptionalDouble age = queue.oldestMessageSeconds();
    if (age.isEmpty()) {
      return Verdict.UNKNOWN;
    }
    return Verdict.wrongIf(
        age.getAsDouble() > most,
        queue,
        () ->
            new Finding(
                    "The oldest message in %s is %s old, over its limit of %s."
                        .formatted(
                            queue.name(), Words.seconds(age.getAsDouble()), Words.seconds(most)),
                    "Consumers are behind, or one holds a message and does not settle it.")
                .with("ageSeconds", age)
                .with("limitSeconds", most)
                .with("backlog", queue.sample().backlog()));
  }
}
