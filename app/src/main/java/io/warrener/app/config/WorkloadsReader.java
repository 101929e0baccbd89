package io.warrener.app.config;

import io.warrener.processors.scaling.QueueSelector;
import io.warrener.processors.scaling.Workload;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code workloads} section. */
final class WorkloadsReader {

  private static final Duration DEFAULT_STARTUP_TIME = Duration.ofSeconds(20);
  private static final int DEFAULT_MIN_REPLICAS = 1;
  private static final int DEFAULT_MAX_REPLICAS = 100;

  /** The recommender divides by it. */
  private static final Duration SHORTEST_MAX_WAIT = Duration.ofMillis(100);

  /** Far beyond any real count, and far from overflow. */
  private static final int LARGEST_COUNT = 1_000_000;

  private final List<String> clusters;
  private final UniqueNames names = new UniqueNames();

  /** With no clusters configured, as for a replay, a workload may name any. */
  WorkloadsReader(List<String> clusters) {
    this.clusters = clusters;
  }

  List<Workload> read(Setting list) {
    return list.items().stream().map(this::workload).toList();
  }

  private Workload workload(Setting item) {
    Section workload =
        item.section(
            "name",
            "queues",
            "vhost",
            "cluster",
            "maxWait",
            "startupTime",
            "minReplicas",
            "maxReplicas",
            "consumersPerReplica");
    String name = names.add(workload.get("name"));
    int min =
        workload.get("minReplicas").or(DEFAULT_MIN_REPLICAS, s -> s.integer(0, LARGEST_COUNT));
    int max =
        workload.get("maxReplicas").or(DEFAULT_MAX_REPLICAS, s -> s.integer(1, LARGEST_COUNT));
    if (min > max) {
      throw workload
          .get("minReplicas")
          .fault(
              "%s is above maxReplicas, which is %s; lower the one or raise the other"
                  .formatted(min, max));
    }
    return new Workload(
        name,
        queues(workload),
        workload.get("maxWait").or(Workload.DEFAULT_MAX_WAIT, s -> s.duration(SHORTEST_MAX_WAIT)),
        workload.get("startupTime").or(DEFAULT_STARTUP_TIME, s -> s.duration(Duration.ZERO)),
        min,
        max,
        workload.get("consumersPerReplica").or(1, s -> s.integer(1, LARGEST_COUNT)));
  }

  private List<QueueSelector> queues(Section workload) {
    String cluster = workload.get("cluster").orNull(this::cluster);
    String vhost = workload.get("vhost").or("/", Setting::text);
    var queues = new ArrayList<QueueSelector>();
    var seen = new HashSet<QueueSelector>();
    for (Setting item : workload.get("queues").items()) {
      QueueSelector queue = queue(item, cluster, vhost);
      if (!seen.add(queue)) {
        throw item.fault("this queue is listed twice; keep one");
      }
      queues.add(queue);
    }
    if (queues.isEmpty()) {
      throw workload.get("queues").fault("must name a queue, as in 'queues: [mail]'");
    }
    return queues;
  }

  private QueueSelector queue(Setting item, @Nullable String cluster, String vhost) {
    if (!item.isSection()) {
      return QueueSelector.named(cluster, vhost, item.text());
    }
    Section queue = item.section("name", "vhost", "cluster");
    return QueueSelector.named(
        queue.get("cluster").isGiven() ? cluster(queue.get("cluster")) : cluster,
        queue.get("vhost").or(vhost, Setting::text),
        queue.get("name").text());
  }

  private String cluster(Setting setting) {
    String name = setting.text();
    if (!clusters.isEmpty() && !clusters.contains(name)) {
      throw setting.fault("no cluster has this name; " + Spelling.advice(name, clusters));
    }
    return name;
  }
}
