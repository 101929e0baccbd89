package io.warrener.processors.alerts.queue;

import io.warrener.model.QueueSample;
import io.warrener.processors.windows.Flow;
import io.warrener.processors.windows.History;
import io.warrener.processors.windows.Tally;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whether anybody takes a queue's messages, now and as a rule.
 *
 * @param present whether it has a consumer, or had a delivery in the last interval
 * @param since when {@code present} last changed
 * @param lastSeconds how long the visit or absence before that had lasted
 * @param neglectedSince since when messages have waited with nobody taking them
 * @param longestNeglectSeconds the longest such time that somebody ended by coming back
 * @param wentIdle whether it had nothing to do during this absence, as when scaled to zero
 */
record Attendance(
    Kind kind,
    boolean present,
    Instant since,
    long lastSeconds,
    @Nullable Instant neglectedSince,
    long longestNeglectSeconds,
    boolean wentIdle) {

  /** How a queue's messages usually leave it. */
  enum Kind {
    /** Nothing is known yet. A look into it that leaves its messages there says nothing. */
    UNREAD,
    /** They expire or overflow, with nobody taking them. */
    SELF_EMPTYING,
    /** Somebody comes now and then, empties it, and goes. */
    VISITED,
    /** Its consumers stay. */
    STAFFED
  }

  /** An autoscaler lets a queue lie empty for at least this long before it goes to zero. */
  private static final Duration IDLE = Duration.ofSeconds(30);

  /** A visit that leaves no more than this share of the backlog has done its job. */
  private static final double LEFTOVER = 0.1;

  static Attendance first(QueueSample sample) {
    boolean present = sample.consumers() > 0;
    Instant neglected = present || sample.ready() == 0 ? null : sample.time();
    return new Attendance(
        present ? Kind.STAFFED : Kind.UNREAD, present, sample.time(), 0, neglected, 0, false);
  }

  Attendance learn(QueueSample previous, QueueSample sample, History history, Tally step) {
    Instant now = sample.time();
    if (sample.consumers() > 0 || step.seen(Flow.DELIVERED) > 0) {
      if (present) {
        return this;
      }
      long neglect = neglectedSince == null ? 0 : Duration.between(neglectedSince, now).toSeconds();
      return new Attendance(
          kind,
          true,
          now,
          Duration.between(since, now).toSeconds(),
          null,
          Math.max(longestNeglectSeconds, neglect),
          false);
    }
    Tally lately = history.last(IDLE);
    return new Attendance(
        present ? kindAfterVisit(previous, history) : kindInAbsence(history),
        false,
        present ? now : since,
        present ? Duration.between(since, now).toSeconds() : lastSeconds,
        sample.ready() == 0 ? null : Objects.requireNonNullElse(neglectedSince, previous.time()),
        longestNeglectSeconds,
        wentIdle || (lately.mostBacklog() == 0 && lately.seen(Flow.PUBLISHED) == 0));
  }

  Attendance resumedAt(Instant now) {
    return new Attendance(
        kind,
        present,
        since,
        lastSeconds,
        neglectedSince == null ? null : now,
        longestNeglectSeconds,
        wentIdle);
  }

  /**
   * Whether consumers, and not expiry or a length limit, are how its messages are meant to leave.
   */
  boolean isConsumed() {
    return present || kind == Kind.STAFFED || kind == Kind.VISITED;
  }

  private Kind kindAfterVisit(QueueSample last, History history) {
    Duration visit = Duration.between(since, last.time());
    if (2 * visit.toSeconds() >= lastSeconds) {
      return Kind.STAFFED;
    }
    boolean emptied = last.backlog() <= LEFTOVER * history.last(visit.plus(IDLE)).mostBacklog();
    return emptied ? Kind.VISITED : kind;
  }

  /** Messages must go missing in each of two windows, which a purge or late counters do not do. */
  private Kind kindInAbsence(History history) {
    boolean losesMessages =
        kind == Kind.UNREAD
            && Stream.of(Duration.ZERO, IDLE)
                .map(ago -> history.earlier(IDLE, ago))
                .allMatch(
                    window ->
                        window.seen(Flow.PUBLISHED) > Math.max(0, 2 * window.backlogChange()));
    return losesMessages ? Kind.SELF_EMPTYING : kind;
  }
}
