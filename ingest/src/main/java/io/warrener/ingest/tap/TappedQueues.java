package io.warrener.ingest.tap;

import io.warrener.model.QueueSample;
import io.warrener.model.Tick;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The queues of one vhost whose every dead letter is being counted. Read from other threads. */
final class TappedQueues {
  /**
   * Longer than a poll's interval, so that after any break in the count one sample at least says
   * that the queue was not tapped, and the break is not taken for a time with no deaths.
   */
  private static final Duration SETTLING = Tick.INTERVAL.plusSeconds(1);

  private record Entry(Layout.Source source, Instant since) {}

  private volatile Map<String, Entry> entries = Map.of();

  /** Those that were tapped before stay so without a break. */
  void become(List<Layout.Source> sources, Instant now) {
    Map<String, Entry> next = new HashMap<>();
    for (Layout.Source source : sources) {
      Entry old = entries.get(source.queue());
      next.put(
          source.queue(),
          old != null && old.source().equals(source) ? old : new Entry(source, now));
    }
    entries = next;
  }

  void interrupted(Instant now) {
    List<Layout.Source> sources = entries.values().stream().map(Entry::source).toList();
    clear();
    become(sources, now);
  }

  void clear() {
    entries = Map.of();
  }

  Layout.@Nullable Source source(String queue) {
    Entry entry = entries.get(queue);
    return entry == null ? null : entry.source();
  }

  boolean covers(QueueSample sample) {
    Entry entry = entries.get(sample.queue());
    return entry != null
        && entry.source().exchange().equals(sample.deadLetterExchange())
        && entry.since().plus(SETTLING).isBefore(sample.time());
  }
}
