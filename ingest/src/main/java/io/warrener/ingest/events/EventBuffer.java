package io.warrener.ingest.events;

import com.rabbitmq.client.AMQP;
import com.rabbitmq.client.Channel;
import com.rabbitmq.client.ShutdownSignalException;
import io.warrener.ingest.Cluster;
import io.warrener.model.QueueId;
import io.warrener.model.QueueType;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** The one queue that we declare, where events wait while Warrener or Kafka is away. */
public record EventBuffer(QueueId id) {
  /** A quorum queue keeps each message's place in memory; this many take a few megabytes. */
  static final int MAX_EVENTS = 100_000;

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

  /** The broker has no quorum queues, or already has our queue as a classic one. */
  static final class NoQuorumQueue extends IOException {
    NoQuorumQueue(IOException refusal) {
      super(refusal);
    }
  }

  /** Looks for the exchange first, so that nothing is declared where the plugin is off. */
  void declare(Channel channel, QueueType type) throws IOException {
    channel.exchangeDeclarePassive(BrokerEvents.EXCHANGE);
    Map<String, Object> arguments =
        new HashMap<>(
            Map.of(
                "x-queue-type",
                type.name().toLowerCase(Locale.ROOT),
                "x-max-length",
                MAX_EVENTS,
                "x-overflow",
                "drop-head",
                "x-expires",
                EXPIRY.toMillis()));
    if (type == QueueType.QUORUM) {
      arguments.put("x-delivery-limit", DELIVERY_LIMIT);
    }
    try {
      channel.queueDeclare(name(), true, false, false, arguments);
    } catch (IOException e) {
      throw type == QueueType.QUORUM && refusesTheType(e) ? new NoQuorumQueue(e) : e;
    }
    bind(channel);
  }

  String classicAdvice() {
    return "events wait in a classic queue, and are lost while its node is down. Run `rabbitmqctl enable_feature_flag quorum_queue`, then delete the queue '%s'"
        .formatted(name());
  }

  /** Not for a cluster that merely cannot start one just now: the classic queue would stay. */
  private static boolean refusesTheType(IOException failure) {
    if (!(failure.getCause() instanceof ShutdownSignalException signal)) {
      return false;
    } else if (signal.getReason() instanceof AMQP.Connection.Close close) {
      return close.getReplyText().contains("feature flag");
    }
    return signal.getReason() instanceof AMQP.Channel.Close close
        && close.getReplyCode() == AMQP.PRECONDITION_FAILED;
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
