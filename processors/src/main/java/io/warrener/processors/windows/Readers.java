package io.warrener.processors.windows;

import io.warrener.model.StreamLag;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;

/**
 * The named readers of a stream.
 *
 * @param lags by the reader's name, in order, and none of them empty
 */
public record Readers(Map<String, Series> lags) {

  public static final Readers NONE = new Readers(Map.of());

  /** Several polls. */
  private static final Duration FORGOTTEN_AFTER = Duration.ofSeconds(60);

  /**
   * The state is written at every sample, so it must stay small. Further readers are not followed.
   */
  private static final int MOST = 50;

  public Readers plus(StreamLag event) {
    Map<String, Series> changed = new TreeMap<>(lags);

    if (changed.size() < MOST || changed.containsKey(event.reader())) {
      changed.put(
          event.reader(),
          changed.getOrDefault(event.reader(), Series.EMPTY).plus(event.time(), event.lag()));
    }
    return new Readers(changed);
  }

  /** Without those that polls no longer mention. */
  public Readers asOf(Instant now) {
    if (lags.isEmpty()) {
      return this;
    }
    Map<String, Series> fresh = new TreeMap<>(lags);
    fresh.values().removeIf(lag -> lag.end().plus(FORGOTTEN_AFTER).isBefore(now));
    return new Readers(fresh);
  }
}
