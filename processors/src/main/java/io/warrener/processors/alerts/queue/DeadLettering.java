package io.warrener.processors.alerts.queue;

import io.warrener.model.QueueSample;
import io.warrener.model.Severity;
import io.warrener.processors.alerts.Finding;
import io.warrener.processors.alerts.Policy;
import io.warrener.processors.alerts.Rule;
import io.warrener.processors.alerts.Verdict;
import io.warrener.processors.windows.DeadLetters;
import io.warrener.processors.windows.History;
import io.warrener.processors.windows.Tally;
import io.warrener.processors.words.Words;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;

/** More of a queue's messages are dead-lettered than is usual for it. */
final class DeadLettering implements Rule<QueueView> {

  /** Longer than a busy queue's window, so that one bad moment passes through it unannounced. */
  private static final Policy POLICY =
      new Policy(Severity.WARNING, Duration.ofSeconds(45), Duration.ofMinutes(2));

  private static final Share.Bounds BOUNDS = new Share.Bounds(0.02, 0.12);

  @Override
  public Policy policy() {
    return POLICY;
  }

  @Override
  public Verdict judge(QueueView queue, boolean firing) {
    if (!firing && !queue.habits().attendance().isConsumed()) {
      return Verdict.FINE; // A retry queue: dead-lettering is how its messages leave.
    }
    Optional<Share> share = recent(queue.sample(), queue.history());
    if (share.isEmpty()) {
      return Verdict.UNKNOWN;
    }
    double limit = BOUNDS.limit(queue.habits(), queue.habits().deadLetterShare());
    return share.get().exceeds(limit, firing)
        ? new Verdict.Wrong(queue.now(), () -> finding(queue, share.get()))
        : Verdict.FINE;
  }

  /** Empty while there is no traffic to learn from. */
  static OptionalDouble share(QueueSample sample, History history) {
    return recent(sample, history).filter(share -> share.total() > 0).stream()
        .mapToDouble(Share::value)
        .findAny();
  }

  private static Optional<Share> recent(QueueSample sample, History history) {
    return Share.recent(
        length ->
            DeadLetters.in(history, length, sample)
                .map(
                    dead -> {
                      Tally window = history.last(length);
                      double count = dead.rate() * window.seconds();
                      return new Share(
                          count, count + window.ackRate().orElse(0) * window.seconds(), length);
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
        .with("usualShare", queue.habits().deadLetterShare())
        .with("basis", dead.inferred() ? "inferred" : "measured");
  }
}
