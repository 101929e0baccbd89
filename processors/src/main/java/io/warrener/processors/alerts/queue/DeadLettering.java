package io.warrener.processors.alerts.queue;

import io.warrener.model.QueueSample;
import io.warrener.model.Severity;
import io.warrener.processors.alerts.Finding;
import io.warrener.processors.alerts.LimitedRule;
import io.warrener.processors.alerts.Policy;
import io.warrener.processors.alerts.Rule;
import io.warrener.processors.alerts.Share;
import io.warrener.processors.alerts.Usual;
import io.warrener.processors.alerts.Verdict;
import io.warrener.processors.windows.DeadLetters;
import io.warrener.processors.windows.Flow;
import io.warrener.processors.windows.History;
import io.warrener.processors.windows.Tally;
import io.warrener.processors.words.Words;
import java.time.Duration;
import java.util.Optional;

/** More of a queue's messages are dead-lettered than is usual for it. */
record DeadLettering(Usual.Bounds bounds) implements LimitedRule<QueueView> {

  /** Longer than a busy queue's window, so that one bad moment passes through it unannounced. */
  private static final Policy POLICY =
      new Policy(Severity.WARNING, Duration.ofSeconds(45), Duration.ofMinutes(2));

  DeadLettering() {
    this(new Usual.Bounds(0.02, 0.12));
  }

  @Override
  public Policy policy() {
    return POLICY;
  }

  @Override
  public Unit unit() {
    return Unit.SHARE;
  }

  @Override
  public Rule<QueueView> withLimit(double limit) {
    return new DeadLettering(Usual.Bounds.exactly(limit));
  }

  @Override
  public Verdict judge(QueueView queue, boolean firing) {
    if (!firing && !bounds.isExact() && !queue.habits().attendance().isConsumed()) {
      return Verdict.FINE; // A retry queue: dead-lettering is how its messages leave.
    }
    double limit = queue.habits().deadLetters().limit(bounds);
    return Share.judge(
        share(queue.sample(), queue.history()),
        limit,
        firing,
        queue,
        share -> finding(queue, share));
  }

  static Optional<Share> share(QueueSample sample, History history) {
    if (sample.deadLetterExchange() == null && !history.hasAny(Flow.DEAD_LETTERED)) {
      return Share.NONE;
    }
    return Share.recent(
        length ->
            DeadLetters.in(history, length, sample)
                .map(
                    dead -> {
                      Tally window = history.last(length);
                      double count = dead.rate() * window.seconds();
                      return new Share(
                          count, count + window.ackRateOrZero() * window.seconds(), length);
                    }));
  }

  private static Finding finding(QueueView queue, Share share) {
    DeadLetters dead =
        DeadLetters.in(queue.history(), share.window(), queue.sample()).orElseThrow();
    return new Finding(
            "%s of the messages in %s are being dead-lettered, %s (%s)."
                .formatted(
                    Words.percent(share.value()),
                    queue.name(),
                    Words.rate(dead.rate()),
                    dead.inferred() ? "inferred from deliveries that no ack explains" : "measured"),
            "Consumers reject them, after a bad release, a change of format or a failing dependency"
                + (dead.inferred() ? "." : "; or they expire or overflow."))
        .with("deadLetterRate", dead.rate())
        .with("share", share.value())
        .with("usualShare", queue.habits().deadLetters().value())
        .with("basis", dead.inferred() ? "inferred" : "measured");
  }
}
