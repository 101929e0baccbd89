package io.warrener.processors.alerts.queue;

import io.warrener.processors.windows.Flow;
import io.warrener.processors.windows.History;
import io.warrener.processors.windows.Tally;
import java.time.Duration;
import java.util.stream.IntStream;

/** Tells a backlog that keeps moving one way from one that jumps, or only wanders. */
final class Trend {

  private static final int SLICES = 4;

  /** Standard deviations of the queue's own noise that the whole change must exceed. */
  private static final double SIGNIFICANT = 3;

  /** Each slice must have this much of an even share of the change, which a burst does not. */
  private static final double EVENNESS = 0.3;

  private Trend() {}

  static boolean grows(History history, Duration length) {
    return moves(history, length, 1);
  }

  static boolean shrinks(History history, Duration length) {
    return moves(history, length, -1);
  }

  private static boolean moves(History history, Duration length, int direction) {
    if (!history.covers(length)) {
      return false;
    }
    Tally whole = history.last(length);
    double change = direction * whole.backlogChange();
    // A few samples can line up by chance, so the noise is at least that of random arrivals.
    double noise =
        Math.max(
            whole.backlogNoise(),
            Math.sqrt(Math.max(whole.seen(Flow.PUBLISHED), Math.abs(change))));
    if (change <= SIGNIFICANT * noise) {
      return false;
    }
    Duration slice = length.dividedBy(SLICES);
    return IntStream.range(0, SLICES)
        .allMatch(
            i ->
                direction * history.earlier(slice, slice.multipliedBy(i)).backlogChange()
                    >= EVENNESS * change / SLICES);
  }
}
