package io.warrener.ingest;

import com.rabbitmq.client.Channel;
import io.warrener.model.QueueId;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;

/** The one queue that we declare, where events wait while Warrener or Kafka is away. */
record EventBuffer(QueueId id) {
  /** A quorum queue keeps each message's place in memory; this many take a few megabytes. */
  private static final int MAX_EVENTS = 100_000;

  /** The queue of an installation that is gone removes itself. */
  private static final Duration EXPIRY = Duration.ofDays(7);

  /** 4.0 would drop an event after 20 deliveries, and 3.x has no way to say "no limit". */
  private static final int DELIVERY_LIMIT = 1_000_000;

  static EventBuffer of(Cluster cluster, String topicPrefix) {
    String path = Objects.requireNonNullElse(cluster.amqp().address().getPath(), "");
    String vhost = path.length() <= 1 ? "/" : path.substring(1);
    return new EventBuffer(new QueueId(cluster.name(), vhost, topicPrefix + ".broker-events"));
  }

  /** Also the name of our connection. */
  String name() {
    return id.queue();
  }

  /** Looks for the exchange first, so that nothing is declared where the plugin is off. */
  void declare(Channel channel) throws IOException {
    channel.exchangeDeclarePassive(BrokerEvents.EXCHANGE);
    channel.queueDeclare(
        name(),
        true,
        false,
        false,
        Map.of(
            "x-queue-type",
            "quorum",
            "x-max-length",
            MAX_EVENTS,
            "x-overflow",
            "drop-head",
            "x-expires",
            EXPIRY.toMillis(),
            "x-delivery-limit",
            DELIVERY_LIMIT));
    bind(channel);
  }

  void bind(Channel channel) throws IOException {
    channel.queueBind(name(), BrokerEvents.EXCHANGE, "#");
  }
}
