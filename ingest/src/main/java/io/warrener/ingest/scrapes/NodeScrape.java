package io.warrener.ingest.scrapes;

import com.google.common.primitives.Doubles;
import io.warrener.ingest.queues.Depth;
import io.warrener.ingest.replies.BadInput;
import io.warrener.ingest.scrapes.Exposition.Series;
import io.warrener.model.QueueId;
import java.io.IOException;
import java.io.InputStream;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one node said: who it is, the depths of its own queues, and what its channels counted. */
final class NodeScrape {
  private static final String IDENTITY = "rabbitmq_identity_info";
  private static final String BUILD = "rabbitmq_build_info";

  private final String cluster;
  private final String node;
  private final Map<QueueId, Map<Metric, Long>> gauges = new HashMap<>();
  private final Map<QueueId, Counters> counters = new HashMap<>();
  private Map<String, String> identity = Map.of();
  private String version = "";

  /**
   * Some brokers count consumers for the whole node only. If that is zero, it is for each queue.
   */
  private @Nullable Long consumersOfEach;

  private NodeScrape(String cluster, String node) {
    this.cluster = cluster;
    this.node = node;
  }

  /** {@code node} is the one that was meant to answer: see {@link #statedNode}. */
  static NodeScrape read(String cluster, String node, LabelStyle style, InputStream body)
      throws IOException {
    NodeScrape scrape = new NodeScrape(cluster, node);
    Exposition.read(
        body,
        style,
        name -> name.equals(IDENTITY) || name.equals(BUILD) || Metric.BY_NAME.containsKey(name),
        scrape::add);
    // It comes after the queues, so it also shows that none of them was cut off.
    if (scrape.identity.isEmpty()) {
      throw new BadInput("the reply does not say which node it is from");
    }
    return scrape;
  }

  String node() {
    return node;
  }

  String statedNode() {
    return identity.getOrDefault("rabbitmq_node", "");
  }

  String version() {
    return version;
  }

  String statedCluster() {
    return identity.getOrDefault("rabbitmq_cluster", "");
  }

  Map<QueueId, Counters> counters() {
    return counters;
  }

  /** A former leader keeps a count of consumers for long after its depths have gone. */
  Map<QueueId, Depth> depths() {
    Map<QueueId, Depth> depths = new HashMap<>();
    gauges.forEach(
        (queue, values) ->
            Depth.of(
                    values.get(Metric.READY),
                    values.get(Metric.UNACKED),
                    values.getOrDefault(Metric.CONSUMERS, consumersOfEach),
                    values.get(Metric.READY_BYTES),
                    values.get(Metric.HEAD_TIMESTAMP))
                .ifPresent(depth -> depths.put(queue, depth)));
    return depths;
  }

  private void add(Series series) {
    Metric metric = Metric.BY_NAME.get(series.name());
    String vhost = series.labels().get("vhost");
    String name = series.labels().get("queue");
    if (series.name().equals(BUILD)) {
      version = series.labels().getOrDefault("rabbitmq_version", "");
    } else if (metric == null) {
      identity = series.labels();
    } else if (vhost != null && name != null) {
      add(new QueueId(cluster, vhost, name), metric, series);
    } else if (metric == Metric.CONSUMERS && series.value().equals("0")) {
      consumersOfEach = 0L;
    }
  }

  private void add(QueueId queue, Metric metric, Series series) {
    Double value = Doubles.tryParse(series.value());
    if (value == null || value < 0 || !Double.isFinite(value)) {
      if (metric.isCounter) {
        throw new BadInput("a value of %s is not a count".formatted(series.name()));
      }
    } else if (metric.isCounter) {
      counters
          .computeIfAbsent(queue, unused -> new Counters())
          .put(node, metric, series.labels().get("exchange"), value.longValue());
    } else {
      gauges
          .computeIfAbsent(queue, unused -> new EnumMap<>(Metric.class))
          .put(metric, value.longValue());
    }
  }
}
