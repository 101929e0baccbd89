package io.warrener.ingest.polls;

import io.warrener.ingest.replies.Fields;
import io.warrener.model.QueueSampleBuilder;
import io.warrener.model.QueueType;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The settings in effect on a queue, where its arguments and its policy may each have a say. */
record QueueSettings(Fields arguments, Fields policy) {
  private static final String ARGUMENTS = "arguments";
  private static final String POLICY = "effective_policy_definition";
  private static final String DEAD_LETTER_EXCHANGE = "dead-letter-exchange";
  private static final String TTL = "message-ttl";
  private static final String MAX_LENGTH = "max-length";
  private static final String MAX_BYTES = "max-length-bytes";

  /** Named one by one, since the other arguments are whatever a client put there. */
  static final List<String> COLUMNS =
      Stream.of(DEAD_LETTER_EXCHANGE, TTL, MAX_LENGTH, MAX_BYTES)
          .flatMap(name -> Stream.of(ARGUMENTS + ".x-" + name, POLICY + "." + name))
          .toList();

  QueueSettings(Fields queue) {
    this(queue.in(ARGUMENTS), queue.in(POLICY));
  }

  /** The lower limit wins, and the argument's exchange. A stream has one limit: the policy's. */
  void addTo(QueueSampleBuilder sample, QueueType type) {
    if (type == QueueType.STREAM) {
      Long limit = policy.gauge(MAX_BYTES);
      sample.maxLengthBytes(limit != null ? limit : arguments.gauge("x-" + MAX_BYTES));
      return;
    }
    String exchange = arguments.text("x-" + DEAD_LETTER_EXCHANGE);
    Long ttl = lower(TTL);
    sample
        .deadLetterExchange(exchange != null ? exchange : policy.text(DEAD_LETTER_EXCHANGE))
        .messageTtl(ttl == null ? null : Duration.ofMillis(ttl))
        .maxLength(lower(MAX_LENGTH))
        .maxLengthBytes(lower(MAX_BYTES));
  }

  private @Nullable Long lower(String name) {
    return Stream.of(arguments.gauge("x-" + name), policy.gauge(name))
        .filter(Objects::nonNull)
        .min(Comparator.naturalOrder())
        .orElse(null);
  }
}
