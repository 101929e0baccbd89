package io.warrener.model;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A policy changed, or its effect on one queue did. */
public sealed interface PolicyEvent extends ClusterEvent {
  String vhost();

  @JsonTypeName("policy.set")
  record Set(
      Instant time,
      String cluster,
      @Nullable String id,
      String vhost,
      String policy,
      @Nullable String pattern,
      @Nullable String applyTo,
      @Nullable Long priority,
      @Nullable Map<String, Object> definition,
      @Nullable String user)
      implements PolicyEvent {}

  @JsonTypeName("policy.cleared")
  record Cleared(
      Instant time,
      String cluster,
      @Nullable String id,
      String vhost,
      String policy,
      @Nullable String user)
      implements PolicyEvent {}

  @JsonTypeName("queue.policy.updated")
  record UpdatedOnQueue(
      Instant time,
      String cluster,
      @Nullable String id,
      String vhost,
      String queue,
      @Nullable Map<String, Object> definition,
      @Nullable String user)
      implements PolicyEvent {}

  @JsonTypeName("queue.policy.cleared")
  record ClearedOnQueue(
      Instant time,
      String cluster,
      @Nullable String id,
      String vhost,
      String queue,
      @Nullable String user)
      implements PolicyEvent {}
}
