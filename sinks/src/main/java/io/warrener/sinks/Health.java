package io.warrener.sinks;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How this instance of Warrener is doing, at one moment.
 *
 * @param live false when only a restart can help
 * @param whyNotReady absent while the topology runs; it is shown without a token
 * @param clusters by name
 * @param rejected how many inputs could not be read, since the start
 * @param lag how many records the topology has yet to process, when that is known
 */
public record Health(
    boolean live,
    @Nullable String whyNotReady,
    Map<String, Source> clusters,
    long rejected,
    @Nullable Long lag) {

  /**
   * One watched cluster. Only the instance that polls it knows the parts that can be absent.
   *
   * @param lastPoll when a poll last succeeded
   * @param eventsIn how many events it has given, since the start
   */
  public record Source(
      @Nullable Instant lastPoll, @Nullable Boolean eventFeedConnected, long eventsIn) {}

  public Health {
    clusters = Map.copyOf(clusters);
  }

  public boolean ready() {
    return live && whyNotReady == null;
  }
}
