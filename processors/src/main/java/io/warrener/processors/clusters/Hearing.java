package io.warrener.processors.clusters;

import com.google.common.collect.Comparators;
import io.warrener.processors.alerts.cluster.ClusterView;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * When a cluster was listened to, and when it last said something.
 *
 * @param since the start of the present run of ticks. Our own absence is nobody's silence
 * @param tick the last of them
 * @param heard its latest sample of any kind
 */
record Hearing(Instant since, Instant tick, @Nullable Instant heard) {

  /** Several ticks. More than this between two means that Warrener or Kafka was away. */
  private static final Duration BREAK = Duration.ofSeconds(30);

  static Hearing from(Instant now) {
    return new Hearing(now, now, null);
  }

  Hearing at(Instant now, Stream<Instant> samples) {
    boolean unbroken = now.isAfter(tick) && !now.isAfter(tick.plus(BREAK));
    // A sample from the future must not cover for the silence that follows it.
    Instant latest =
        Stream.concat(
                Stream.ofNullable(heard), samples.filter(time -> time.isBefore(now.plus(BREAK))))
            .map(time -> Comparators.min(time, now))
            .max(Comparator.naturalOrder())
            .orElse(null);
    return new Hearing(unbroken ? since : now, now, latest);
  }

  /** How long it has been listened to in vain. */
  Duration silence() {
    return Duration.between(heard == null ? since : Comparators.max(heard, since), tick);
  }

  /** Whether it has said something lately, by the ticks' time. */
  boolean isFresh(@Nullable Instant time) {
    return time != null && !time.plus(ClusterView.FRESH).isBefore(tick);
  }
}
