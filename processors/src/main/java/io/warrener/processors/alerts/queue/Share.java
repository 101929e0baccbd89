package io.warrener.processors.alerts.queue;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The part of a queue's recent messages that went wrong in some way.
 *
 * @param count how many went wrong
 * @param total how many there were
 */
record Share(double count, double total, Duration window) {

  /** A handful is not worth waking anybody, whatever share of a quiet queue it is. */
  private static final int FEWEST = 10;

  /** Enough messages for a share of a few percent to show. */
  private static final int ENOUGH = 100;

  /** How much higher than usual a share must be, and by how many standard deviations. */
  private static final double UNUSUAL = 3;

  private static final List<Duration> WINDOWS =
      Stream.of(30, 60, 120, 300, 900).map(Duration::ofSeconds).toList();

  /**
   * Between these, a share is judged against what is usual for the queue.
   *
   * @param floor a share below this is always fine
   * @param ceiling a share above this never is
   */
  record Bounds(double floor, double ceiling) {

    double limit(Habits habits, double usual) {
      return habits.acquainted() ? Math.max(floor, Math.min(ceiling, UNUSUAL * usual)) : ceiling;
    }
  }

  /**
   * Over the shortest window with enough messages, so busy queues answer fast and slow ones too.
   */
  static Optional<Share> recent(Function<Duration, Optional<Share>> over) {
    Optional<Share> share = Optional.empty();
    for (Duration window : WINDOWS) {
      share = over.apply(window);
      if (share.isEmpty() || share.get().total() >= ENOUGH) {
        break;
      }
    }
    return share;
  }

  double value() {
    return total == 0 ? 0 : count / total;
  }

  /** To raise, it must be past the limit by more than chance. To end, it must be under half. */
  boolean exceeds(double limit, boolean firing) {
    double expected = limit * total;
    return firing
        ? count > expected / 2
        : count >= FEWEST && count > expected + Math.sqrt(expected);
  }
}
