package io.warrener.processors.alerts.queue;

import com.google.common.collect.Comparators;
import io.warrener.model.QueueSample;
import io.warrener.model.Severity;
import io.warrener.processors.alerts.Finding;
import io.warrener.processors.alerts.Policy;
import io.warrener.processors.alerts.Rule;
import io.warrener.processors.alerts.Verdict;
import io.warrener.processors.windows.Flow;
import io.warrener.processors.windows.History;
import io.warrener.processors.windows.Tally;
import io.warrener.processors.words.Words;
import java.time.Duration;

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

  @Override
  public Verdict judge(QueueView queue, boolean firing) {
    QueueSample sample = queue.sample();
    Rhythm rhythm = queue.habits().rhythm();
    if (firing) {
      // The broker's consumer timeout takes the messages back, which mends nothing.
      boolean works = queue.history().last(POLICY.resolveAfter()).ackRate().orElse(0) > 0;
      return works || sample.backlog() == 0 ? Verdict.FINE : Verdict.UNKNOWN;
    }
    Duration quiet = Duration.between(rhythm.quietSince(), queue.now());
    if (quiet.isZero() || queue.isStream() || sample.consumers() == 0) {
      return Verdict.FINE;
    }
    if (sample.acked() == null) {
      return Verdict.UNKNOWN;
    }
    if (settlesOtherwise(queue.history(), quiet)) {
      return Verdict.FINE;
    }
    Duration patience = Duration.ofSeconds(Math.round(FAR_LONGER * rhythm.longestSeconds()));
    if (!rhythm.isKnown() || queue.waiting() == 0) {
      patience = Comparators.max(patience, LONG_JOB);
    }
    Duration allowance = Comparators.max(Duration.ZERO, patience.minus(POLICY.raiseAfter()));
    // A pause within the usual is not even a suspicion, or it would hold up every later rule.
    return quiet.compareTo(allowance) < 0
        ? Verdict.FINE
        : new Verdict.Wrong(rhythm.quietSince().plus(allowance), () -> finding(queue, quiet));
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
