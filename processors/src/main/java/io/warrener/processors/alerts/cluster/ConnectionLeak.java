package io.warrener.processors.alerts.cluster;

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

/** Connections keep piling up, with no more consumers or messages to account for them. */
final class ConnectionLeak implements ClusterRule {

  private static final Policy POLICY =
      new Policy(Severity.WARNING, Duration.ofMinutes(10), Duration.ofMinutes(2));

  /** Longest first. A fast leak shows in a short one. */
  private static final List<Duration> HORIZONS =
      Stream.of(60, 30, 10).map(Duration::ofMinutes).toList();

  /** Fewer are an ordinary deployment of something new. */
  private static final int FEWEST = 100;

  /** The least growth, as a share of the connections that there were. */
  private static final double GROWTH = 0.25;

  /** Publishing at either end of the horizon is compared over this long. */
  private static final Duration SPELL = Duration.ofMinutes(2);

  @Override
  public Policy policy() {
    return POLICY;
  }

  /** When the leaking client is restarted, its connections go. */
  @Override
  public boolean explains(Rule<?> later) {
    return later instanceof ConnectionDrop;
  }

  @Override
  public Verdict judge(ClusterView cluster, boolean firing) {
    Traffic traffic = cluster.traffic();
    Series connections = traffic.connections();
    if (cluster.sample() == null || connections.rate(SPELL).isEmpty()) {
      return Verdict.UNKNOWN;
    }
    if (firing) {
      return connections.change(POLICY.raiseAfter()) <= 0 ? Verdict.FINE : Verdict.UNKNOWN;
    }
    for (Duration horizon : HORIZONS) {
      if (connections.keepsMoving(horizon, 1) && isUnaccounted(traffic, horizon)) {
        return new Verdict.Wrong(
            cluster.now().minus(horizon), () -> finding(cluster, connections, horizon));
      }
    }
    return Verdict.FINE;
  }

  private static boolean isUnaccounted(Traffic traffic, Duration horizon) {
    double before = traffic.connections().ago(horizon);
    double consumers =
        traffic.consumers().covers(horizon) ? Math.max(0, traffic.consumers().change(horizon)) : 0;
    double extra = traffic.connections().change(horizon) - consumers;
    // More clients that publish more are a busy morning. Half the growth in messages will do for
    // that.
    double publishedThen = traffic.publishedIn(SPELL, horizon.minus(SPELL));
    double publishedNow = traffic.publishedIn(SPELL, Duration.ZERO);
    boolean busier = publishedNow > publishedThen * (1 + extra / Math.max(1, before) / 2);
    return extra >= Math.max(FEWEST, GROWTH * before) && !busier;
  }

  private static Finding finding(ClusterView cluster, Series connections, Duration horizon) {
    return new Finding(
            "Connections to the cluster '%s' keep piling up: from %s to %s in %s."
                .formatted(
                    cluster.name(),
                    Words.number(connections.ago(horizon)),
                    Words.number((double) connections.latest()),
                    Words.duration(horizon)),
            "A client opens connections and does not close them.")
        .with("connections", connections.latest())
        .with("growthRate", connections.rate(horizon));
  }
}
