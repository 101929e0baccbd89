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
 * @param receivers of notifications, by name
 */
public record Health(
    boolean live,
    @Nullable String whyNotReady,
    Map<String, Source> clusters,
    long rejected,
    @Nullable Long lag,
    Map<String, Deliveries> receivers) {

  /**
   * One watched cluster. Only the instance that polls it knows the parts that can be absent.
   *
   * @param lastPoll when a poll last succeeded
   * @param eventsIn how many events it has given, since the start
   * @param polledFrom where the figures of that poll were from
   * @param missing for each thing that a cluster can lack, whether this one does
   * @param lastOverflow when this instance last found that the event buffer had lost events
   */
  public record Source(
      @Nullable Instant lastPoll,
      @Nullable Boolean eventFeedConnected,
      long eventsIn,
      @Nullable String polledFrom,
      Map<String, Boolean> missing,
      @Nullable Instant lastOverflow) {}

  /**
   * What this instance has done for one receiver, since the start.
   *
   * @param sent notices that it took
   * @param failures attempts that failed
   * @param dropped notices that it refused for good
   * @param waiting notices that are due; known only to the instance that sends them
   */
  public record Deliveries(long sent, long failures, long dropped, @Nullable Integer waiting) {}

  public Health {
    clusters = Map.copyOf(clusters);
    receivers = Map.copyOf(receivers);
  }

  /** With no receivers. */
  public Health(
      boolean live,
      @Nullable String whyNotReady,
      Map<String, Source> clusters,
      long rejected,
      @Nullable Long lag) {
    this(live, whyNotReady, clusters, rejected, lag, Map.of());
  }

  public boolean ready() {
    return live && whyNotReady == null;
  }
}
