package io.warrener.app.run;

import io.warrener.ingest.Cluster;
import io.warrener.ingest.ClusterWatch;
import io.warrener.ingest.Shortfall;
import io.warrener.ingest.streams.NamedReader;
import io.warrener.model.Alert;
import io.warrener.model.QueueId;
import io.warrener.model.Signal;
import io.warrener.processors.scaling.Workload;
import io.warrener.sinks.Board;
import io.warrener.sinks.Health;
import io.warrener.sinks.Latest;
import io.warrener.topology.Duties.Duty;
import io.warrener.topology.EventWriter;
import io.warrener.topology.Ticker;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What feeds the topology, as duties: the ticks, and a watch on each cluster. */
final class Sources {

  private final List<Cluster> clusters;
  private final List<Workload> workloads;
  private final String topicPrefix;
  private final EventWriter writer;
  private final Board board;
  private final Map<String, ClusterWatch> watches = new ConcurrentHashMap<>();

  Sources(
      List<Cluster> clusters,
      List<Workload> workloads,
      String topicPrefix,
      EventWriter writer,
      Board board) {
    this.clusters = clusters;
    this.workloads = workloads;
    this.topicPrefix = topicPrefix;
    this.writer = writer;
    this.board = board;
  }

  /**
   * Ticks come first: after a long stop, events are believed only once a tick has told the time.
   */
  List<Duty> duties() {
    return Stream.concat(
            Stream.of(new Duty("ticks", () -> new Ticker(writer))),
            clusters.stream()
                .map(cluster -> new Duty("cluster/" + cluster.name(), () -> watch(cluster))))
        .toList();
  }

  Map<String, Health.Source> health() {
    return clusters.stream()
        .map(Cluster::name)
        .collect(Collectors.toMap(name -> name, this::health));
  }

  private Health.Source health(String cluster) {
    ClusterWatch watch = watches.get(cluster);
    long eventsIn = writer.eventsWritten(cluster);
    if (watch == null) {
      return new Health.Source(null, null, eventsIn, null, Map.of());
    }
    ClusterWatch.Health health = watch.health();
    return new Health.Source(
        health.lastCompletePoll(),
        health.eventsConnected(),
        eventsIn,
        health.source() == null ? null : label(health.source()),
        Stream.of(Shortfall.values())
            .collect(Collectors.toMap(Sources::label, health.missing()::contains)));
  }

  private static String label(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  private AutoCloseable watch(Cluster cluster) {
    ClusterWatch watch =
        ClusterWatch.start(
            cluster,
            topicPrefix,
            writer::send,
            this::knownQueues,
            () -> knownReaders(cluster.name()));
    watches.put(cluster.name(), watch);
    return () -> {
      watches.remove(cluster.name());
      watch.close();
    };
  }

  private Set<NamedReader> knownReaders(String cluster) {
    Set<NamedReader> known = new HashSet<>();
    workloads.stream()
        .flatMap(workload -> workload.reader().stream())
        .filter(reader -> reader.cluster() == null || cluster.equals(reader.cluster()))
        .forEach(
            reader -> known.add(new NamedReader(reader.vhost(), reader.stream(), reader.reader())));
    for (Latest<Signal> latest : board.queues()) {
      Signal stream = latest.output();
      if (stream.readers() != null && stream.cluster().equals(cluster)) {
        stream
            .readers()
            .forEach(
                reader ->
                    known.add(new NamedReader(stream.vhost(), stream.queue(), reader.name())));
      }
    }
    return known;
  }

  private Set<QueueId> knownQueues() {
    Set<QueueId> known = new HashSet<>();
    board.queues().forEach(latest -> known.add(latest.output().queueId()));
    for (Alert alert : board.openAlerts()) {
      if (alert.vhost() != null && alert.queue() != null) {
        known.add(new QueueId(alert.cluster(), alert.vhost(), alert.queue()));
      }
    }
    return known;
  }
}
