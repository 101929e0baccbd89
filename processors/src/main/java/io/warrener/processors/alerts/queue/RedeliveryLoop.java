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
import io.warrener.processors.windows.Churn;
import io.warrener.processors.windows.Flow;
import io.warrener.processors.windows.History;
import io.warrener.processors.windows.Tally;
import io.warrener.processors.words.Words;
import java.time.Duration;
import java.util.Optional;

/** The same messages go round: more of the deliveries are repeats than is usual here. */
record RedeliveryLoop(Usual.Bounds bounds) implements LimitedRule<QueueView> {

  /** Longer than a busy queue's window, so that one round of retries passes unannounced. */
  private static final Policy POLICY =
      new Policy(Severity.WARNING, Duration.ofSeconds(45), Duration.ofMinutes(2));

  /** What a consumer held when it left is delivered again within this long. */
  private static final Duration HANDOVER = Duration.ofSeconds(30);

  RedeliveryLoop() {
    this(new Usual.Bounds(0.05, 0.4));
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
    return new RedeliveryLoop(Usual.Bounds.exactly(limit));
  }

  @Override
  public Verdict judge(QueueView queue, boolean firing) {
    double limit = queue.habits().redeliveries().limit(bounds);
    return Share.judge(
        share(queue.sample(), queue.history()),
        limit,
        firing,
        queue,
        share -> finding(queue, share));
  }

  static Optional<Share> share(QueueSample sample, History history) {
    if (sample.redelivered() == null || sample.delivered() == null) {
      return Optional.empty();
    }
    if (!history.hasAny(Flow.DELIVERED)) {
      return Share.NONE;
    }
    return Share.recent(
        length -> {
          Tally window = history.last(length);
          if (!window.knows(Flow.REDELIVERED)) {
            return Optional.empty();
          }
          double repeats = window.seen(Flow.REDELIVERED);
          if (repeats > 0) {
            // Any consumer that left may have held everything, and that comes again only once.
            Duration longer = length.plus(HANDOVER);
            repeats -=
                Churn.in(history, longer, Duration.ZERO).leaves()
                    * history.last(longer).mostUnacked();
          }
          return Optional.of(new Share(Math.max(0, repeats), window.seen(Flow.DELIVERED), length));
        });
  }

  private static Finding finding(QueueView queue, Share share) {
    Tally window = queue.history().last(share.window());
    double rate = window.rateOrZero(Flow.REDELIVERED);
    return new Finding(
            "Messages in %s keep coming back: %s of the deliveries are repeats, %s."
                .formatted(queue.name(), Words.percent(share.value()), Words.rate(rate)),
            "A consumer requeues what it cannot handle: a poison message, or a dependency that is down.")
        .with("redeliveryRate", rate)
        .with("share", share.value())
        .with("usualShare", queue.habits().redeliveries().value())
        .with("ackRate", window.ackRate());
  }
}
