package io.warrener.processors.alerts.queue;

import io.warrener.model.QueueSample;
import io.warrener.processors.windows.Flow;
import io.warrener.processors.windows.History;
import io.warrener.processors.windows.Tally;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whether anybody takes a queue's messages, now and as a rule.
 *
 * @param everSeen whether a consumer or a delivery was seen
 * @param share of the time, how much it had one
 * @param neglectedSince since when messages have waited with nobody taking them
 * @param leftIdle whether its last consumers left it with nothing to do, as when scaled to zero
 * @param longestNeglectSeconds the longest such time that somebody ended by coming back
 * @param emptiesItself whether messages were seen to leave with nobody taking them
 */
public record Attendance(
    boolean everSeen,
    double share,
    @Nullable Instant neglectedSince,
    boolean leftIdle,
    double longestNeglectSeconds,
    boolean emptiesItself) {

  /** An autoscaler lets a queue lie empty for at least this long before it goes to zero. */
  private static final Duration IDLE = Duration.ofSeconds(30);

  static Attendance first(QueueSample sample) {
    boolean attended = sample.consumers() > 0;
    return new Attendance(
        attended,
        attended ? 1 : 0,
        attended || sample.ready() == 0 ? null : sample.time(),
        false,
        0,
        false);
  }

  Attendance learn(QueueSample sample, History history, Tally step, double weight) {
    if (sample.consumers() > 0 || step.seen(Flow.DELIVERED) > 0) {
      double neglect =
          neglectedSince == null
              ? 0
              : (double) Duration.between(neglectedSince, sample.time()).toSeconds();
      return new Attendance(
          true,
          share + weight * (1 - share),
          null,
          false,
          Math.max(longestNeglectSeconds, neglect),
          false);
    }
    Instant since =
        neglectedSince == null
            ? sample.time().minusMillis(Math.round(1000 * step.seconds()))
            : neglectedSince;
    Tally lately = history.last(IDLE);
    boolean idle = lately.mostBacklog() == 0 && lately.seen(Flow.PUBLISHED) == 0;
    return new Attendance(
        everSeen,
        share - weight * share,
        sample.ready() == 0 ? null : since,
        leftIdle || idle,
        longestNeglectSeconds,
        emptiesItself || (!everSeen && losesMessages(history)));
  }

  Attendance resumedAt(Instant now) {
    return new Attendance(
        everSeen,
        share,
        neglectedSince == null ? null : now,
        leftIdle,
        longestNeglectSeconds,
        emptiesItself);
  }

  /** In each of two windows, so that neither a purge nor late counters can look like it. */
  private static boolean losesMessages(History history) {
    return Stream.of(Duration.ZERO, IDLE)
        .map(ago -> history.earlier(IDLE, ago))
        .allMatch(window -> window.seen(Flow.PUBLISHED) / 2 > window.backlogChange());
  }
}
