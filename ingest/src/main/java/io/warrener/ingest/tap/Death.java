package io.warrener.ingest.tap;

import com.google.common.hash.Hashing;
import com.rabbitmq.client.AMQP;
import com.rabbitmq.client.Delivery;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that is kept of a message: its latest death, as its headers claim it.
 *
 * @param exchange the one that it was sent to this time
 * @param keptItsKey whether it was sent with a routing key that it had in that queue
 * @param fingerprint of this death of this message, or null if the message has no id
 */
record Death(
    String queue,
    String reason,
    String exchange,
    String routingKey,
    boolean keptItsKey,
    @Nullable Long fingerprint) {
  /** A publisher can write any header, and none of its words may leave the tap. */
  private static final Set<String> REASONS =
      Set.of("rejected", "expired", "maxlen", "delivery_limit");

  /** Empty for a message that the broker cannot just have dead-lettered. */
  static Optional<Death> of(Delivery message) {
    AMQP.BasicProperties properties = message.getProperties();
    Map<String, Object> headers = properties.getHeaders();
    // Dead-lettering removes a message's own expiry, so one that has it was published since.
    if (headers == null
        || properties.getExpiration() != null
        || !(headers.get("x-death") instanceof List<?> deaths)) {
      return Optional.empty();
    }
    // The latest comes first, except on 3.13, which names it as later versions do.
    Object lastQueue = headers.get("x-last-death-queue");
    Object lastReason = headers.get("x-last-death-reason");
    for (Object entry : deaths) {
      if (entry instanceof Map<?, ?> death
          && isOrAny(lastQueue, death.get("queue"))
          && isOrAny(lastReason, death.get("reason"))) {
        return of(message, death);
      }
    }
    return Optional.empty();
  }

  private static Optional<Death> of(Delivery message, Map<?, ?> death) {
    String queue = String.valueOf(death.get("queue"));
    String reason = String.valueOf(death.get("reason"));
    if (!REASONS.contains(reason)) {
      return Optional.empty();
    }
    String key = message.getEnvelope().getRoutingKey();
    String id = message.getProperties().getMessageId();
    Long fingerprint =
        id == null
            ? null
            : Hashing.murmur3_128()
                .newHasher()
                .putUnencodedChars(
                    String.join(
                        "\0", id, queue, reason, death.get("count") + " " + death.get("time")))
                .putBytes(message.getBody())
                .hash()
                .asLong();
    return Optional.of(
        new Death(
            queue,
            reason,
            message.getEnvelope().getExchange(),
            key,
            death.get("routing-keys") instanceof List<?> keys
                && keys.stream().map(String::valueOf).anyMatch(key::equals),
            fingerprint));
  }

  /** Whether it came the way that the broker sends this queue's dead letters. */
  boolean cameFrom(Layout.Source source) {
    return source.exchange().equals(exchange)
        && (source.routingKey() == null ? keptItsKey : source.routingKey().equals(routingKey));
  }

  private static boolean isOrAny(@Nullable Object wanted, @Nullable Object found) {
    return wanted == null || wanted.toString().equals(String.valueOf(found));
  }
}
