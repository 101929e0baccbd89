package io.warrener.ingest.events;

import com.rabbitmq.client.AMQP;
import com.rabbitmq.client.Channel;
import io.warrener.ingest.Cluster;
import io.warrener.model.QueueId;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;

/** The one queue that we declare, where events wait while Warrener or Kafka is away. */
public record EventBuffer(QueueId id) {
  /** A quorum queue keeps each message's place in memory; this many take a few megabytes. */
  private static final int MAX_EVENTS = 100_000;

  /** The queue of an installation that is gone removes itself. */
  private static final Duration EXPIRY = Duration.ofDays(7);

  /** 4.0 would drop an event after 20 deliveries, and 3.x has no way to say "no limit". */
  private static final int DELIVERY_LIMIT = 1_000_000;

  public static EventBuffer of(Cluster cluster, String topicPrefix) {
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

  String refusal(int code, String text) {
    if (code == AMQP.NOT_FOUND && text.contains("no exchange")) {
      return "vhost '%s' has no %s; run `rabbitmq-plugins enable rabbitmq_event_exchange`, or put the exchange's vhost in the AMQP address"
          .formatted(id.vhost(), BrokerEvents.EXCHANGE);
    }
    if (code == AMQP.NOT_ALLOWED && text.endsWith("not found")) {
      return "there is no vhost '%s'; check the path of the AMQP address".formatted(id.vhost());
    }
    return switch (code) {
      case AMQP.ACCESS_REFUSED, AMQP.NOT_ALLOWED ->
          "%s; the user must be allowed to configure, write and read '%s', and to read %s (`rabbitmqctl set_permissions`)"
              .formatted(text, name(), BrokerEvents.EXCHANGE);
      case AMQP.PRECONDITION_FAILED ->
          text + "; if the queue '%s' was declared by hand, delete it".formatted(name());
      default -> "the broker closed the connection: " + text;
    };
  }
}
