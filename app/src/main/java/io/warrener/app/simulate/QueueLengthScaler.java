package io.warrener.app.simulate;

import io.warrener.model.QueueSample;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** A model of KEDA's queue-length trigger behind an HPA: so many messages for each replica. */
final class QueueLengthScaler implements Scaler {

  /** The HPA's scale-down stabilisation and KEDA's cool-down before zero, as both come. */
  static final Duration DEFAULT_WINDOW = Duration.ofMinutes(5);

  /** The HPA ignores a metric that is this near its target. */
  private static final double TOLERANCE = 0.1;

  /** An HPA may add this many replicas at a time, or double them if that is more. */
  private static final int FREE_STEP = 4;

  private record Wish(Instant time, int replicas) {}

  private final int length;
  private final Duration window;
  private final Deque<Wish> wishes = new ArrayDeque<>();
  private long backlog;
  private @Nullable Instant activeAt;

  QueueLengthScaler(int length, Duration window) {
    this.length = length;
    this.window = window;
  }

  @Override
  public void observe(QueueSample sample) {
    backlog = sample.backlog();
    if (backlog > 0 || activeAt == null) {
      activeAt = sample.time();
    }
  }

  @Override
  public int replicas(Instant now, int current) {
    if (activeAt != null && !activeAt.plus(window).isAfter(now)) {
      return 0;
    }
    int present = Math.max(1, current);
    double wanted = (double) backlog / length;
    int wish = Math.abs(wanted / present - 1) <= TOLERANCE ? present : (int) Math.ceil(wanted);
    wishes.add(new Wish(now, wish));
    wishes.removeIf(old -> old.time().plus(window).isBefore(now));
    if (wish > present) {
      return Math.min(wish, present + Math.max(present, FREE_STEP));
    }
    int highest = wishes.stream().mapToInt(Wish::replicas).max().orElse(wish);
    return Math.max(1, Math.min(present, highest));
  }
}
