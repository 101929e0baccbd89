package io.warrener.processors.alerts;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The part of some recent messages that went wrong in some way.
 *
 * @param count how many went wrong
 * @param total how many there were
 * @param lately the share in the last two minutes of the window
 */
public record Share(double count, double total, Duration window, double lately) {

  /** Nothing can have gone wrong, so there is no need to look. */
  public static final Optional<Share> NONE = Optional.of(new Share(0, 0, Duration.ZERO));

  /** A handful is not worth waking anybody, whatever share of a quiet queue it is. */
  private static final int FEWEST = 10;

  /** Enough messages for a share of a few percent to show. */
  private static final int ENOUGH = 100;

  /** As traffic dwindles the window widens, and would take in an incident that is long over. */
  private static final Duration LATELY = Duration.ofMinutes(2);

  private static final List<Duration> WINDOWS =
      Stream.of(30, 60, 120, 300, 900).map(Duration::ofSeconds).toList();

  public Share(double count, double total, Duration window) {
    this(count, total, window, total == 0 ? 0 : count / total);
  }

  /**
   * Over the shortest window with enough messages, so busy queues answer fast and slow ones too.
   */
  public static Optional<Share> recent(Function<Duration, Optional<Share>> over) {
    Optional<Share> share = Optional.empty();
    for (Duration window : WINDOWS) {
      share = over.apply(window);
      if (share.isEmpty() || share.get().total() >= ENOUGH) {
        break;
      }
    }
    return share.map(
        wide ->
            wide.window.compareTo(LATELY) <= 0
                ? wide
                : new Share(
                    wide.count,
                    wide.total,
                    wide.window,
                    over.apply(LATELY).map(Share::value).orElse(0.0)));
  }

  /** Empty when there were no messages, and so nothing to learn from. */
  public static OptionalDouble valueOf(Optional<Share> share) {
    return share.isPresent() && share.get().total > 0
        ? OptionalDouble.of(share.get().value())
        : OptionalDouble.empty();
  }

  /** It must be past the limit by more than chance, and once firing, past half the limit. */
  public static Verdict judge(
      Optional<Share> recent,
      double limit,
      boolean firing,
      View view,
      Function<Share, Finding> finding) {
    if (recent.isEmpty()) {
      return Verdict.UNKNOWN;
    }
    Share share = recent.get();
    double expected = (firing ? limit / 2 : limit) * share.total;
    boolean exceeded =
        share.count > expected + Math.sqrt(expected)
            && (firing || (share.count >= FEWEST && share.lately > limit));
    return Verdict.wrongIf(exceeded, view, () -> finding.apply(share));
  }

  public double value() {
    return total == 0 ? 0 : count / total;
  }
}
