package io.warrener.processors.alerts.queue;

import com.google.common.collect.Comparators;
import io.warrener.model.Alert;
import io.warrener.model.QueueSample;
import io.warrener.model.Severity;
import io.warrener.model.Tick;
import io.warrener.processors.alerts.Finding;
import io.warrener.processors.alerts.Policy;
import io.warrener.processors.alerts.Rule;
import io.warrener.processors.alerts.Verdict;
import io.warrener.processors.windows.Flow;
import io.warrener.processors.windows.History;
import io.warrener.processors.windows.Tally;
import io.warrener.processors.windows.Uncounted;
import io.warrener.processors.words.Words;
import java.time.Duration;
import java.time.Instant;

/** Consumers hold messages and settle none, for far longer than is usual here. */
final class ConsumersStalled implements Rule<QueueView> {

  private static final Policy POLICY =
      new Policy(Severity.CRITICAL, Duration.ofSeconds(60), Duration.ofSeconds(60));

  /** How many times the longest usual pause counts as far longer. */
  private static final int FAR_LONGER = 4;

  /**
   * Where the rhythm is not known yet, or nothing waits behind what is held, it may be a long job.
   * The broker gives up on a consumer after 30 minutes, and a warning should come before that.
   */
  private static final Duration LONG_JOB = Duration.ofMinutes(25);

  /** Late statistics can leave this share of the deliveries unexplained. More are rejections. */
  private static final double UNEXPLAINED = 0.5;

  @Override
  public Policy policy() {
    return POLICY;
  }

  /** Only an ack will do. The broker's consumer timeout takes messages back, and mends nothing. */
  @Override
  public Verdict judgeSince(Alert fired, QueueView queue) {
    Instant acked = queue.habits().rhythm().ackedAt();
    boolean works =
        acked != null
            && acked.isAfter(fired.time())
            && acked.plus(patience(queue)).isAfter(queue.now());
    return works || queue.sample().backlog() == 0 ? Verdict.FINE : Verdict.UNKNOWN;
  }

  @Override
  public Verdict judge(QueueView queue, boolean firing) {
    QueueSample sample = queue.sample();
    Rhythm rhythm = queue.habits().rhythm();
    if (!rhythm.quietSince().isBefore(queue.now()) || queue.isStream() || sample.consumers() == 0) {
      return Verdict.FINE;
    }
    Duration patience = patience(queue);
    Duration quiet = Duration.between(rhythm.quietSince(), queue.now());
    if (quiet.compareTo(patience) < 0) {
      return Verdict.FINE;
    }
    if (sample.acked() == null || Uncounted.holdings(sample, queue.history())) {
      return Verdict.UNKNOWN;
    }
    if (settlesOtherwise(queue.history(), quiet)) {
      return Verdict.FINE;
    }
    // The rule's own wait runs alongside the queue's, not after it.
    Duration allowance = Comparators.max(Duration.ZERO, patience.minus(POLICY.raiseAfter()));
    return new Verdict.Wrong(rhythm.quietSince().plus(allowance), () -> finding(queue, quiet));
  }

  /** A shorter pause is usual here. */
  private static Duration patience(QueueView queue) {
    Rhythm rhythm = queue.habits().rhythm();
    Duration usual = Duration.ofSeconds(Math.round(FAR_LONGER * rhythm.longestSeconds()));
    return Comparators.max(
        usual, rhythm.isKnown() && holdsUpWork(queue) ? Tick.INTERVAL : LONG_JOB);
  }

  /**
   * Consumers may hold messages on purpose, as for a batch or a task that is due later. With
   * unlimited prefetch nothing is ever ready, and only growth that goes on shows the difference.
   */
  private static boolean holdsUpWork(QueueView queue) {
    Duration half =
        Duration.between(queue.habits().rhythm().quietSince(), queue.now()).dividedBy(2);
    return queue.sample().ready() > 0
        || (queue.waiting() > 0 && queue.history().last(half).backlogChange() > 0);
  }

  /** Rejecting and requeueing make room for more deliveries than consumers come to hold. */
  private static boolean settlesOtherwise(History history, Duration quiet) {
    Tally window = history.last(Comparators.min(quiet, POLICY.raiseAfter()));
    double delivered = window.seen(Flow.DELIVERED);
    return delivered > 0 && delivered - window.unackedChange() > UNEXPLAINED * delivered;
  }

  private static Finding finding(QueueView queue, Duration quiet) {
    QueueSample sample = queue.sample();
    return new Finding(
            "Consumers of %s hold %s and have acknowledged none for %s."
                .formatted(
                    queue.name(),
                    Words.count((double) sample.unacked(), "message"),
                    Words.duration(quiet)),
            "They are connected but stuck: a deadlock, a call with no time-out, or code that does not ack.")
        .with("backlog", sample.backlog())
        .with("unacked", sample.unacked())
        .with("consumers", sample.consumers())
        .with("quietSeconds", quiet.toSeconds())
        .with("longestUsualSeconds", Math.round(queue.habits().rhythm().longestSeconds()));
  }
}
