package io.warrener.model;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An exchange was declared or deleted by {@code user}. */
public sealed interface ExchangeEvent extends ClusterEvent {
  String vhost();

  String exchange();

  @JsonTypeName("exchange.created")
  record Created(
      Instant time,
      String cluster,
      @Nullable String id,
      String vhost,
      String exchange,
      @Nullable String exchangeType,
      @Nullable Boolean durable,
      @Nullable Boolean autoDelete,
      @Nullable Map<String, Object> arguments,
      @Nullable String user)
      implements ExchangeEvent {}

  @JsonTypeName("exchange.deleted")
  record Deleted(
      Instant time,
      String cluster,
      @Nullable String id,
      String vhost,
      String exchange,
      @Nullable String user)
      implements ExchangeEvent {}
}
