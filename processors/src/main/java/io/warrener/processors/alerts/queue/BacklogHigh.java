package io.warrener.processors.alerts.queue;

import io.warrener.model.Severity;
import io.warrener.processors.alerts.Finding;
import io.warrener.processors.alerts.LimitedRule;
import io.warrener.processors.alerts.Policy;
import io.warrener.processors.alerts.Rule;
import io.warrener.processors.alerts.Verdict;
import io.warrener.processors.words.Words;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The backlog is past a limit that the user set. */
record BacklogHigh(@Nullable Double limit) implements LimitedRule<QueueView> {

  private static final Policy POLICY =
      new Policy(Severity.WARNING, Duration.ofSeconds(30), Duration.ofSeconds(30));

  @Override
  public Policy policy() {
    return POLICY;
  }

  @Override
  public Unit unit() {
    return Unit.COUNT;
  }

  @Override
  public Rule<QueueView> withLimit(double limit) {
    return new BacklogHigh(limit);
  }

  @Override
  public Verdict judge(QueueView queue, boolean firing) {
    if (limit == null || queue.isStream()) {
      return Verdict.FINE;
    }
    double most = limit;
    long backlog = queue.sample().backlog();
    return Verdict.wrongIf(
        backlog > LimitedRule.eased(most, firing),
        queue,
        () ->
            new Finding(
                    "The queue %s holds %s, over its limit of %s."
                        .formatted(
                            queue.name(),
                            Words.count((double) backlog, "message"),
                            Words.number(most)),
                    "More was published than its consumers have taken.")
                .with("backlog", backlog)
                .with("limit", most)
                .with("consumers", queue.sample().consumers())
                .with("waitSeconds", queue.waitSeconds()));
  }
}
