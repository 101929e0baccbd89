package io.warrener.processors.windows;

import io.warrener.model.QueueSample;
import io.warrener.model.Window;
import java.time.Duration;
import java.util.function.Predicate;

/**
 * Finds traffic that a queue's totals leave out. Only AMQP 0-9-1 channels feed them, so with other
 * protocols, or with dead letters, a total can be there and still stand for only a part, or none.
 */
public final class Uncounted {
  /** Fewer than this prove nothing, however quiet the queue. */
  private static final double TELLING_MESSAGES = 10;

  /**
   * The broker refreshes depth and totals apart, each every 5 s. At either edge of a half, that
   * much of the counted traffic may not show in the depth yet.
   */
  private static final double SKEW_SECONDS = 10;

  /** Two refreshes of the statistics in each half. */
  private static final double SHORTEST_SECONDS = 20;

  private Uncounted() {}

  /** Whether most of what arrived in the window was not counted as published. */
  public static boolean arrivals(QueueSample sample, History history, Duration length) {
    return sample.published() == null
        || throughout(
            history,
            length,
            half ->
                half.knows(Flow.PUBLISHED)
                    && isFarMore(
                        surelyInDepth(half, half.seen(Flow.ACKED) + half.seen(Flow.AUTO_ACKED))
                            + half.backlogChange(),
                        half.seen(Flow.PUBLISHED)));
  }

  /** Whether most of what consumers took in the window was not counted as delivered. */
  public static boolean departures(QueueSample sample, History history, Duration length) {
    boolean dropsSome =
        sample.messageTtl() != null
            || sample.maxLength() != null
            || sample.maxLengthBytes() != null;
    return sample.consumers() > 0
        && !dropsSome
        && throughout(
            history,
            length,
            half ->
                (sample.delivered() == null ? sample.acked() == null : half.knows(Flow.DELIVERED))
                    && isFarMore(
                        surelyInDepth(half, half.seen(Flow.PUBLISHED))
                            - half.backlogChange()
                            + half.unackedChange(),
                        half.seen(Flow.DELIVERED)));
  }

  /** Whether consumers take messages, though the whole history has not one counted delivery. */
  public static boolean holdings(QueueSample sample, History history) {
    Tally all = history.last(History.LENGTH);
    return all.knows(Flow.DELIVERED)
        && all.seen(Flow.DELIVERED) + all.seen(Flow.ACKED) == 0
        && (all.unackedRange() > 0 || departures(sample, history, History.LENGTH));
  }

  /** What is so of the last minute spoils every window, since each includes it. */
  private static boolean throughout(History history, Duration length, Predicate<Tally> test) {
    return inBothHalves(history, Window.ONE_MINUTE.length(), test)
        || (!length.equals(Window.ONE_MINUTE.length()) && inBothHalves(history, length, test));
  }

  /** A purge, or a late refresh of the totals, shows in one half only. */
  private static boolean inBothHalves(History history, Duration length, Predicate<Tally> test) {
    long millis = Math.min(length.toMillis(), history.span().toMillis());
    Duration half = Duration.ofMillis(millis / 2);
    return millis >= 1000 * SHORTEST_SECONDS
        && test.test(history.last(half))
        && test.test(history.earlier(half, half));
  }

  /** The part of a count that the depth must have shown within the same half. */
  private static double surelyInDepth(Tally half, double counted) {
    return counted * (1 - SKEW_SECONDS / half.seconds());
  }

  private static boolean isFarMore(double moved, double counted) {
    return moved > 2 * counted + TELLING_MESSAGES;
  }
}
