package io.warrener.processors.alerts.queue;

import io.warrener.model.Severity;
import io.warrener.processors.alerts.Finding;
import io.warrener.processors.alerts.Policy;
import io.warrener.processors.alerts.Rule;
import io.warrener.processors.alerts.Verdict;
import io.warrener.processors.windows.Series;
import io.warrener.processors.words.Words;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A stream's reader falls further and further behind. */
final class StreamLagGrowing implements Rule<QueueView> {

  private static final Policy POLICY =
      new Policy(Severity.WARNING, Duration.ofMinutes(4), Duration.ofSeconds(60));

  /** Longest first. Steep growth shows in a short one; a slow creep needs a long one. */
  private static final List<Duration> HORIZONS =
      Stream.of(1800, 600, 240, 60, 20).map(Duration::ofSeconds).toList();

  /** Readers store their offset only now and then, so a little lag is always there. */
  private static final int NOTICEABLE_LAG = 100;

  /** A reader has caught up when its lag is down to this share of what it was. */
  private static final double CAUGHT_UP = 0.25;

  @Override
  public Policy policy() {
    return POLICY;
  }

  @Override
  public Verdict judge(QueueView queue, boolean firing) {
    Map<String, Series> readers = queue.readers().lags();

    if (firing) {
      // Also with none left: the stream is still sampled, so its readers were removed.
      return readers.values().stream().allMatch(StreamLagGrowing::keepsUp)
          ? Verdict.FINE
          : Verdict.UNKNOWN;
    }
    for (Duration horizon : HORIZONS) {
      for (var reader : readers.entrySet()) {
        Series lag = reader.getValue();
        if (lag.keepsMoving(horizon, 1)
            && lag.change(horizon) >= NOTICEABLE_LAG
            && lag.change(Duration.ofSeconds(20)) > 0) {
          return new Verdict.Wrong(
              queue.now().minus(horizon), () -> finding(queue, reader.getKey(), lag, horizon));
        }
      }
    }
    return Verdict.FINE;
  }

  private static boolean keepsUp(Series lag) {
    Duration longest = HORIZONS.get(0);
    return lag.latest() < NOTICEABLE_LAG
        || HORIZONS.stream().anyMatch(ago -> lag.latest() <= CAUGHT_UP * lag.ago(ago))
        || lag.keepsMoving(POLICY.raiseAfter(), -1)
        || (lag.covers(longest) && lag.change(longest) <= 0);
  }

  private static Finding finding(QueueView queue, String reader, Series lag, Duration horizon) {
    return new Finding(
            "The reader '%s' of the stream %s is %s behind, %s more than %s ago."
                .formatted(
                    reader,
                    queue.name(),
                    Words.count((double) lag.latest(), "message"),
                    Words.number(lag.change(horizon)),
                    Words.duration(horizon)),
            "It is offline, too slow, or no longer stores its offset.")
        .with("reader", reader)
        .with("lag", lag.latest())
        .with("growthRate", lag.rate(horizon));
  }
}
