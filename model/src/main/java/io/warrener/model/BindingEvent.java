package io.warrener.model;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The exchange {@code source} was bound to a queue or an exchange, or unbound from it. */
public sealed interface BindingEvent extends ClusterEvent {
  String vhost();

  String source();

  String destination();

  @JsonTypeName("binding.created")
  record Created(
      Instant time,
      String cluster,
      @Nullable String id,
      String vhost,
      String source,
      String destination,
      String destinationKind,
      String routingKey,
      @Nullable String user)
      implements BindingEvent {}

  @JsonTypeName("binding.deleted")
  record Deleted(
      Instant time,
      String cluster,
      @Nullable String id,
      String vhost,
      String source,
      String destination,
      String destinationKind,
      String routingKey,
      @Nullable String user)
      implements BindingEvent {}
}
