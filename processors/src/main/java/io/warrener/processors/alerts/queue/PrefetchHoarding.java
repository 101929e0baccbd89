package io.warrener.processors.alerts.queue;

import io.warrener.model.QueueSample;
import io.warrener.model.Severity;
import io.warrener.processors.alerts.Finding;
import io.warrener.processors.alerts.Policy;
import io.warrener.processors.alerts.Rule;
import io.warrener.processors.alerts.Verdict;
import io.warrener.processors.words.Words;
import java.time.Duration;
import java.util.OptionalDouble;

/**
 * Consumers hold minutes of work while the queue is empty, so that new ones would get none of it.
 */
final class PrefetchHoarding implements Rule<QueueView> {

  private static final Policy POLICY =
      new Policy(Severity.INFO, Duration.ofMinutes(2), Duration.ofMinutes(2));

  /** More in hand than any consumer works on at once, or needs to hide the network's delay. */
  private static final int HOARD = 100;

  /** Less than this is handled before another consumer could have started. */
  private static final Duration HOARDED_WORK = Duration.ofSeconds(60);

  @Override
  public Policy policy() {
    return POLICY;
  }

  @Override
  public Verdict judge(QueueView queue, boolean firing) {
    QueueSample sample = queue.sample();
    double relief = firing ? 0.5 : 1;
    if (queue.isStream()
        || sample.consumers() == 0
        || sample.ready() > 0
        || sample.unacked() <= relief * HOARD * sample.consumers()) {
      return Verdict.FINE;
    }
    OptionalDouble work = queue.waitSeconds();
    if (work.isEmpty()) {
      return Verdict.UNKNOWN;
    }
    return Verdict.wrongIf(
        work.getAsDouble() > relief * HOARDED_WORK.toSeconds(),
        queue,
        () ->
            new Finding(
                    "The whole backlog of %s, %s of work, is held by %s."
                        .formatted(
                            queue.name(),
                            Words.seconds(work.getAsDouble()),
                            Words.count(sample.consumers(), "consumer")),
                    "Their prefetch is unlimited or very high, so more consumers would not help.")
                .with("unacked", sample.unacked())
                .with("consumers", sample.consumers())
                .with("waitSeconds", work));
  }
}
