package io.warrener.processors.alerts.cluster;

import io.warrener.model.Alert;
import io.warrener.model.Severity;
import io.warrener.processors.alerts.Finding;
import io.warrener.processors.alerts.Policy;
import io.warrener.processors.alerts.Verdict;
import io.warrener.processors.windows.Series;
import io.warrener.processors.words.Words;
import java.time.Duration;
import java.util.stream.IntStream;

/** Most of the connections went at once, and have not come back. */
final class ConnectionDrop implements ClusterRule {

  /** Clients that were restarted together are back by then. */
  private static final Policy POLICY =
      new Policy(Severity.WARNING, Duration.ofSeconds(90), Duration.ofSeconds(60));

  private static final Duration MINUTE = Duration.ofMinutes(1);

  /** The connections must have been there for this many minutes to be missed. */
  private static final int SETTLED_MINUTES = 10;

  /** After this long, the lower number is how things are. */
  private static final Duration MISSED = Duration.ofMinutes(30);

  private static final String BEFORE = "connectionsBefore";

  /** The history is kept to the minute, so a sudden fall can be spread over two. */
  private static final int FALL_MINUTES = 2;

  /** Fewer are one application being switched off. */
  private static final int FEWEST = 20;

  /** It fires at half of what there was, and ends at three quarters. */
  private static final double LOST = 0.5;

  private static final double BACK = 0.75;

  @Override
  public Policy policy() {
    return POLICY;
  }

  @Override
  public Verdict judge(ClusterView cluster, boolean firing) {
    Series connections = cluster.traffic().connections();
    // A node that is down took its connections with it, and NodeDown says so.
    if (cluster.sample() == null || cluster.nodes().stream().anyMatch(node -> !node.running())) {
      return Verdict.UNKNOWN;
    }
    // The fall must be recent: one that was explained or told already is not news later.
    for (int minutes = 1;
        minutes <= FALL_MINUTES + 1
            && connections.covers(MINUTE.multipliedBy(minutes + SETTLED_MINUTES));
        minutes++) {
      double level = level(connections, minutes);
      long left = connections.latest();
      if (left <= LOST * level
          && level - left >= FEWEST
          && !followsDemand(cluster.traffic(), minutes)) {
        return new Verdict.Wrong(cluster.now(), () -> finding(cluster, level, left));
      }
    }
    return Verdict.FINE;
  }

  @Override
  public Verdict judgeSince(Alert fired, ClusterView cluster) {
    Long connections = cluster.sample() == null ? null : cluster.sample().connections();
    if (connections == null || !(fired.evidence().get(BEFORE) instanceof Number before)) {
      return Verdict.UNKNOWN;
    }
    boolean over =
        connections >= BACK * before.doubleValue()
            || fired.time().plus(MISSED).isBefore(cluster.now());
    return over ? Verdict.FINE : Verdict.UNKNOWN;
  }

  /** The fewest that there were in the settled time that ended some minutes ago. */
  private static double level(Series connections, int minutesAgo) {
    return IntStream.rangeClosed(minutesAgo, minutesAgo + SETTLED_MINUTES)
        .mapToDouble(minutes -> connections.ago(MINUTE.multipliedBy(minutes)))
        .min()
        .orElseThrow();
  }

  /** An autoscaler removes clients after the messages have dwindled. A fault takes both at once. */
  private static boolean followsDemand(Traffic traffic, int minutesAgo) {
    double justBefore = traffic.publishedIn(MINUTE, MINUTE.multipliedBy(minutesAgo));
    return justBefore
        < LOST * traffic.publishedIn(MINUTE, MINUTE.multipliedBy(minutesAgo + SETTLED_MINUTES - 1));
  }

  private static Finding finding(ClusterView cluster, double level, long left) {
    return new Finding(
            "Connections to the cluster '%s' fell from %s to %s, and have not come back."
                .formatted(cluster.name(), Words.number(level), Words.number((double) left)),
            "A load balancer, a network or an expired certificate keeps clients out, or they all stopped.")
        .with("connections", left)
        .with(BEFORE, Math.round(level));
  }
}
