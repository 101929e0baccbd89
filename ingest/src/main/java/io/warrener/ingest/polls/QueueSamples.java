package io.warrener.ingest.polls;

import com.google.common.primitives.Ints;
import io.warrener.ingest.replies.Fields;
import io.warrener.ingest.replies.QueueTypes;
import io.warrener.model.NodeSample;
import io.warrener.model.QueueId;
import io.warrener.model.QueueSample;
import io.warrener.model.QueueSampleBuilder;
import io.warrener.model.QueueType;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the elements of {@code /api/queues}. */
final class QueueSamples {
  static final List<String> COLUMNS =
      Stream.concat(
              Stream.of(
                  "vhost",
                  "name",
                  "type",
                  "state",
                  "node",
                  "consumers",
                  "messages_ready",
                  "messages_unacknowledged",
                  "message_bytes_ready",
                  "head_message_timestamp",
                  "message_stats.publish",
                  "message_stats.deliver_get",
                  "message_stats.deliver_no_ack",
                  "message_stats.get_no_ack",
                  "message_stats.ack",
                  "message_stats.redeliver"),
              QueueSettings.COLUMNS.stream())
          .toList();

  private static final Set<String> UNAVAILABLE = Set.of("down", "crashed", "stopped", "minority");

  /** The years 2001 to 2286 in seconds. Publishers write all sorts of things in a timestamp. */
  private static final long FIRST_PLAUSIBLE_SECOND = 1_000_000_000L;

  private static final long LAST_PLAUSIBLE_SECOND = 10_000_000_000L;

  private QueueSamples() {}

  static QueueId id(String cluster, Fields queue) {
    return new QueueId(cluster, queue.required("vhost"), queue.required("name"));
  }

  /** Empty for a queue so new that the broker has no figures for it yet. */
  static Optional<QueueSample> read(
      Instant time, QueueId id, Fields queue, List<NodeSample> nodes) {
    QueueType type = QueueTypes.named(queue.text("type"));
    String node = queue.text("node");
    int down = (int) nodes.stream().filter(n -> !n.running()).count();
    QueueSampleBuilder sample =
        QueueSample.builder(time, id)
            .queueType(type)
            .node(node)
            .nodeDown(
                trueOrAbsent(nodes.stream().anyMatch(n -> !n.running() && n.node().equals(node))))
            .nodesDown(down == 0 ? null : down)
            .publishersBlocked(
                trueOrAbsent(nodes.stream().anyMatch(QueueSamples::blocksPublishers)));
    new QueueSettings(queue).addTo(sample, type);

    String state = queue.text("state");
    if (state != null && UNAVAILABLE.contains(state)) {
      return Optional.of(sample.unavailable(state).build());
    }
    Long ready = queue.count("messages_ready");
    Long unacked = queue.count("messages_unacknowledged");
    Long consumers = queue.count("consumers");
    if (ready == null || unacked == null || consumers == null) {
      return Optional.empty();
    }
    // The broker omits the publishing or the delivery totals until an AMQP 0-9-1 channel has fed
    // them. Other protocols may be moving messages meanwhile, so they are unknown and not zero.
    Fields totals = queue.in("message_stats");
    return Optional.of(
        sample
            .ready(ready)
            .unacked(unacked)
            .consumers(Ints.checkedCast(consumers))
            .published(totals.count("publish"))
            .delivered(totals.count("deliver_get"))
            .autoAcked(totals.sum("deliver_no_ack", "get_no_ack"))
            .acked(totals.count("ack"))
            .redelivered(totals.count("redeliver"))
            .bytes(queue.gauge("message_bytes_ready"))
            .oldestMessageTime(timestamp(queue.gauge("head_message_timestamp")))
            .build());
  }

  private static boolean blocksPublishers(NodeSample node) {
    return Objects.equals(node.memoryAlarm(), true) || Objects.equals(node.diskAlarm(), true);
  }

  private static @Nullable Boolean trueOrAbsent(boolean condition) {
    return condition ? true : null;
  }

  /** AMQP says seconds, and many publishers write milliseconds. */
  private static @Nullable Instant timestamp(@Nullable Long value) {
    if (value == null) {
      return null;
    }
    long seconds = value > LAST_PLAUSIBLE_SECOND ? value / 1000 : value;
    return seconds >= FIRST_PLAUSIBLE_SECOND && seconds <= LAST_PLAUSIBLE_SECOND
        ? Instant.ofEpochSecond(seconds)
        : null;
  }
}
