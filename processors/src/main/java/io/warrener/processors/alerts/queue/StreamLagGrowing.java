package io.warrener.processors.alerts.queue;

import io.warrener.model.Alert;
import io.warrener.model.Severity;
import io.warrener.processors.alerts.Finding;
import io.warrener.processors.alerts.Policy;
import io.warrener.processors.alerts.Rule;
import io.warrener.processors.alerts.Verdict;
import io.warrener.processors.windows.Readers;
import io.warrener.processors.windows.Series;
import io.warrener.processors.words.Words;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A stream's reader falls further and further behind. */
final class StreamLagGrowing implements Rule<QueueView> {

  private static final Policy POLICY =
      new Policy(Severity.WARNING, Duration.ofMinutes(4), Duration.ofSeconds(60));

  /** Longest first. Steep growth shows in a short one; a slow creep needs a long one. */
  private static final List<Duration> HORIZONS =
      Stream.of(1800, 600, 240, 60, 20).map(Duration::ofSeconds).toList();

  /** Readers store their offset only now and then, so a little lag is always there. */
  private static final int NOTICEABLE_LAG = 100;

  /** How many messages the Java client reads between two stores, unless told otherwise. */
  private static final int USUAL_STORE_STEP = 10_000;

  /** A lag of this share of the stream has stopped growing only because retention trims it. */
  private static final double OVERTAKEN = 0.9;

  /** A reader has caught up when its lag is down to this share of what it was. */
  private static final double CAUGHT_UP = 0.25;

  /** With no reader reported, the stream port may be down, or the last reader retired for good. */
  private static final Duration UNREPORTED_LIFETIME = Duration.ofHours(6);

  @Override
  public Policy policy() {
    return POLICY;
  }

  @Override
  public Verdict judgeSince(Alert fired, QueueView queue) {
    Collection<Readers.Reader> readers = queue.readers().reported().values();
    if (readers.isEmpty() && fired.time().plus(UNREPORTED_LIFETIME).isAfter(queue.now())) {
      return Verdict.UNKNOWN;
    }
    return readers.stream().allMatch(reader -> keepsUp(reader.lag(), queue))
        ? Verdict.FINE
        : Verdict.UNKNOWN;
  }

  @Override
  public Verdict judge(QueueView queue, boolean firing) {
    if (queue.readers().all().isEmpty()) {
      return Verdict.FINE;
    }
    Map<String, Readers.Reader> readers = queue.readers().reported();
    for (Duration horizon : HORIZONS) {
      for (var reader : readers.entrySet()) {
        Series lag = reader.getValue().lag();
        if (lag.keepsMoving(horizon, 1)
            && lag.change(horizon) >= NOTICEABLE_LAG
            && lag.latest() > unstored(reader.getValue(), queue)
            && lag.change(Duration.ofSeconds(20)) > 0) {
          return new Verdict.Wrong(
              queue.now().minus(horizon),
              () -> finding(queue, reader.getKey(), reader.getValue(), horizon));
        }
      }
    }
    return Verdict.FINE;
  }

  /** What it may have read unseen: unless the broker lists its consumers, only stores show. */
  private static long unstored(Readers.Reader reader, QueueView queue) {
    if (reader.consumers() != null || queue.sample().consumers() == 0) {
      return 0;
    }
    return NOTICEABLE_LAG + Math.max(USUAL_STORE_STEP, reader.lag().largestFall());
  }

  private static boolean keepsUp(Series lag, QueueView queue) {
    if (lag.latest() >= Math.max(NOTICEABLE_LAG, OVERTAKEN * queue.sample().ready())
        && queue.sample().ready() > 0) {
      return false;
    }
    Duration longest = HORIZONS.get(0);
    return lag.latest() < NOTICEABLE_LAG
        || HORIZONS.stream().anyMatch(ago -> lag.latest() <= CAUGHT_UP * lag.ago(ago))
        || lag.keepsMoving(POLICY.raiseAfter(), -1)
        || (lag.covers(longest) && lag.change(longest) <= 0);
  }

  private static Finding finding(
      QueueView queue, String name, Readers.Reader reader, Duration horizon) {
    Series lag = reader.lag();
    String superStream = queue.readers().superStream();
    return new Finding(
            "The reader '%s' of the stream %s is %s behind, %s more than %s ago."
                .formatted(
                    name,
                    queue.name()
                        + (superStream == null ? "" : ", a partition of '" + superStream + "',"),
                    Words.count((double) lag.latest(), "message"),
                    Words.number(lag.change(horizon)),
                    Words.duration(horizon)),
            cause(reader.consumers()))
        .with("reader", name)
        .with("lag", lag.latest())
        .with("growthRate", lag.rate(horizon));
  }

  private static String cause(@Nullable Integer consumers) {
    if (consumers == null) {
      return "It is offline, too slow, or no longer stores its offset.";
    }
    return consumers > 0 ? "It is connected, but too slow or stuck." : "It is offline.";
  }
}
