package io.warrener.processors.alerts.node;

import io.warrener.model.Severity;
import io.warrener.processors.alerts.Finding;
import io.warrener.processors.alerts.Policy;
import io.warrener.processors.alerts.Rule;
import io.warrener.processors.alerts.Verdict;
import io.warrener.processors.windows.Series;
import io.warrener.processors.words.Words;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Free disk keeps falling, and will soon reach the limit at which publishers are blocked. */
final class DiskFillingUp implements Rule<NodeView> {

  private static final Policy POLICY =
      new Policy(Severity.WARNING, Duration.ofSeconds(30), Duration.ofMinutes(5));

  /** Shortest first, since that has the latest pace. */
  private static final List<Duration> HORIZONS =
      Stream.of(2, 10, 30).map(Duration::ofMinutes).toList();

  /** A trend is followed this many times its own length ahead: from 16 minutes to 4 hours. */
  private static final int REACH = 8;

  @Override
  public Policy policy() {
    return POLICY;
  }

  @Override
  public boolean explains(Rule<?> later) {
    return false;
  }

  @Override
  public Verdict judge(NodeView node, boolean firing) {
    Series free = node.diskFree();
    Long limit = node.sample().diskFreeLimit();
    if (limit == null || !free.covers(HORIZONS.get(0))) {
      return Verdict.UNKNOWN;
    }
    for (Duration horizon : HORIZONS) {
      double fall = -free.rate(horizon).orElse(0);
      double secondsLeft = Math.max(0, free.latest() - limit) / fall;
      double reach = (double) REACH * horizon.toSeconds();
      // Once it fires, the fall need not be even, and the end must be twice as far away.
      if (fall > 0
          && (firing
              ? secondsLeft < 2 * reach
              : secondsLeft < reach && free.keepsMoving(horizon, -1))) {
        return new Verdict.Wrong(node.now(), () -> finding(node, fall, secondsLeft));
      }
    }
    return Verdict.FINE;
  }

  private static Finding finding(NodeView node, double bytesPerSecond, double secondsLeft) {
    return node.withDisk(
        new Finding(
                "The disk of the node %s is filling up: at this pace, publishers are blocked in %s."
                    .formatted(node.sample().node(), Words.seconds(secondsLeft)),
                "A growing backlog, a stream with no retention, or logs and other files on the same disk.")
            .with("secondsLeft", Math.round(secondsLeft))
            .with("bytesPerSecond", Math.round(bytesPerSecond)));
  }
}
