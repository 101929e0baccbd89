package io.warrener.ingest.scrapes;

import com.google.common.math.LongMath;
import io.warrener.ingest.queues.Totals;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One queue's running totals in the shares that nodes keep, each of which can restart by itself.
 */
public final class Counters {
  private final Map<Share, Long> shares = new HashMap<>();

  private record Share(String node, Metric metric, @Nullable String exchange) {}

  void put(String node, Metric metric, @Nullable String exchange, long value) {
    shares.put(new Share(node, metric, exchange), value);
  }

  void putAll(Counters more) {
    shares.putAll(more.shares);
  }

  /** A share that fell or went can hide in a sum that still rose, and would pass for a lull. */
  public boolean followOn(Counters earlier) {
    return earlier.shares.entrySet().stream()
        .allMatch(
            then ->
                shares.containsKey(then.getKey()) && shares.get(then.getKey()) >= then.getValue());
  }

  public Totals totals() {
    return new Totals(
        sum(EnumSet.of(Metric.PUBLISHED)),
        sum(
            EnumSet.of(
                Metric.DELIVERED,
                Metric.DELIVERED_AUTO_ACKED,
                Metric.FETCHED,
                Metric.FETCHED_AUTO_ACKED)),
        sum(EnumSet.of(Metric.DELIVERED_AUTO_ACKED, Metric.FETCHED_AUTO_ACKED)),
        sum(EnumSet.of(Metric.ACKED)),
        sum(EnumSet.of(Metric.REDELIVERED)));
  }

  private @Nullable Long sum(Set<Metric> metrics) {
    return shares.entrySet().stream()
        .filter(share -> metrics.contains(share.getKey().metric()))
        .map(Map.Entry::getValue)
        .reduce(LongMath::saturatedAdd)
        .orElse(null);
  }
}
