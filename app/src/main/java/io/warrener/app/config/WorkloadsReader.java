package io.warrener.app.config;

import io.warrener.processors.scaling.QueueSelector;
import io.warrener.processors.scaling.Workload;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The {@code workloads} section. */
final class WorkloadsReader {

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
            "stream",
            "vhost",
            "cluster",
            "combine",
            "maxWait",
            "startupTime",
            "minReplicas",
            "maxReplicas",
            "consumersPerReplica",
            "concurrency",
            "targetBacklog",
            "cooldown",
            "idleTime",
            "maxStepUp",
            "maxStepDown",
            "schedules");
    Workload usual = Workload.DEFAULTS;
    String name = names.add(workload.get("name"));
    int min = workload.get("minReplicas").or(usual.minReplicas(), WorkloadsReader::count);
    int max = workload.get("maxReplicas").or(usual.maxReplicas(), WorkloadsReader::positiveCount);
    refuseCrossed(workload, min, max);
    return Workload.builder(name)
        .queues(queues(workload))
        .combine(workload.get("combine").or(usual.combine(), WorkloadsReader::combine))
        .maxWait(
            workload
                .get("maxWait")
                .or(usual.maxWait(), s -> s.duration(Workload.SHORTEST_MAX_WAIT)))
        .startupTime(workload.get("startupTime").or(usual.startupTime(), WorkloadsReader::time))
        .minReplicas(min)
        .maxReplicas(max)
        .consumersPerReplica(
            workload
                .get("consumersPerReplica")
                .or(usual.consumersPerReplica(), WorkloadsReader::positiveCount))
        .concurrency(
            workload.get("concurrency").or(usual.concurrency(), WorkloadsReader::positiveCount))
        .targetBacklog(workload.get("targetBacklog").orNull(WorkloadsReader::positiveCount))
        .cooldown(workload.get("cooldown").orNull(WorkloadsReader::time))
        .idleTime(workload.get("idleTime").orNull(WorkloadsReader::time))
        .maxStepUp(workload.get("maxStepUp").orNull(WorkloadsReader::positiveCount))
        .maxStepDown(workload.get("maxStepDown").orNull(WorkloadsReader::positiveCount))
        .schedules(SchedulesReader.read(workload.get("schedules")))
        .build();
  }

  static int count(Setting setting) {
    return setting.integer(0, LARGEST_COUNT);
  }

  static int positiveCount(Setting setting) {
    return setting.integer(1, LARGEST_COUNT);
  }

  static void refuseCrossed(Section bounds, int min, int max) {
    if (min > max) {
      throw bounds
          .get("minReplicas")
          .fault(
              "%s is above maxReplicas, which is %s; lower the one or raise the other"
                  .formatted(min, max));
    }
  }

  private static Duration time(Setting setting) {
    return setting.duration(Duration.ZERO);
  }

  private static Workload.Combine combine(Setting setting) {
    return switch (setting.text().strip().toLowerCase(Locale.ROOT)) {
      case "sum" -> Workload.Combine.SUM;
      case "max" -> Workload.Combine.MAX;
      default -> throw setting.fault("must be sum or max");
    };
  }

  private List<QueueSelector> queues(Section workload) {
    String cluster = workload.get("cluster").orNull(this::cluster);
    String vhost = workload.get("vhost").or("/", Setting::text);
    if (workload.get("stream").isGiven()) {
      Section stream = workload.get("stream").section("name", "reader");
      workload.refuseBoth("queues", "stream");
      return List.of(
          new QueueSelector.Reader(
              cluster, vhost, stream.get("name").text(), stream.get("reader").text()));
    }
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
    Section queue = item.section("name", "pattern", "vhost", "cluster");
    queue.refuseBoth("name", "pattern");
    String ownCluster = queue.get("cluster").isGiven() ? cluster(queue.get("cluster")) : cluster;
    String ownVhost = queue.get("vhost").or(vhost, Setting::text);
    return queue.get("pattern").isGiven()
        ? QueueSelector.matching(ownCluster, ownVhost, queue.get("pattern").pattern())
        : QueueSelector.named(ownCluster, ownVhost, queue.get("name").text());
  }

  private String cluster(Setting setting) {
    String name = setting.text();
    if (!clusters.isEmpty() && !clusters.contains(name)) {
      throw setting.fault("no cluster has this name; " + Spelling.advice(name, clusters));
    }
    return name;
  }
}
