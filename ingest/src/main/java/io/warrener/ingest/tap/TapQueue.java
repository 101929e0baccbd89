package io.warrener.ingest.tap;

import com.rabbitmq.client.AMQP;
import com.rabbitmq.client.Channel;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The queue and the exchange that we declare in a tapped vhost, under one name.
 *
 * <p>The queue is exclusive and the exchange is auto-delete, so they and all our bindings go with
 * our connection. Nothing is left that could stop following the user's bindings, or be down and
 * make the broker nack a publisher.
 */
public record TapQueue(String name) {
  private static final String SUFFIX = ".dead-letter-tap";

  /** These fill only while we cannot keep up. Either takes a few tens of megabytes. */
  private static final int MAX_MESSAGES = 100_000;

  private static final long MAX_BYTES = 64L << 20;

  public static TapQueue of(String topicPrefix) {
    return new TapQueue(topicPrefix + SUFFIX);
  }

  /** Ours, or that of another installation. */
  public static boolean isOne(String name) {
    return name.endsWith(SUFFIX);
  }

  /**
   * Its dead-letter exchange, which does not exist. With none, a user's policy could give it one,
   * and our copies would overflow into the user's queues.
   */
  public String nowhere() {
    return name + ".nowhere";
  }

  void declare(Channel channel) throws IOException {
    channel.queueDeclare(
        name,
        false,
        true,
        false,
        Map.of(
            "x-queue-type",
            "classic",
            "x-max-length",
            MAX_MESSAGES,
            "x-max-length-bytes",
            MAX_BYTES,
            "x-overflow",
            "drop-head",
            "x-dead-letter-exchange",
            nowhere()));
    channel.exchangeDeclare(name, "headers", false, true, true, Map.of());
    // Only what has died passes. In a retry cycle the user's main exchange is tapped too, and its
    // ordinary traffic, with its confirms and returns, must never meet our queue.
    Map<String, @Nullable Object> hasDied = new HashMap<>();
    hasDied.put("x-match", "all-with-x");
    hasDied.put("x-first-death-reason", null);
    channel.queueBind(name, name, "", hasDied);
  }

  /** The broker does not say when it drops a message, so half full counts as full. */
  boolean mayHaveOverflowed(Channel channel, long usualBytes) throws IOException {
    long ready = channel.messageCount(name);
    return ready > MAX_MESSAGES / 2 || ready * usualBytes > MAX_BYTES / 2;
  }

  String refusal(int code, String text) {
    return switch (code) {
      case AMQP.RESOURCE_LOCKED -> "another Warrener holds the queue '%s'".formatted(name);
      case AMQP.ACCESS_REFUSED, AMQP.NOT_ALLOWED ->
          text + "; `warrener doctor` gives the permissions to set";
      case AMQP.PRECONDITION_FAILED ->
          text.contains("x-match") ? "the tap needs RabbitMQ 3.10 or later" : text;
      default -> "the broker closed the connection: " + text;
    };
  }
}
