package io.warrener.model;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A client's connection opened or closed. Its {@code connection} is the broker's process id. */
public sealed interface ConnectionEvent extends ClusterEvent {
  /** {@code clientName} is what the client calls itself, and {@code name} the two addresses. */
  @JsonTypeName("connection.created")
  record Created(
      Instant time,
      String cluster,
      @Nullable String id,
      String connection,
      @Nullable String name,
      @Nullable String clientName,
      @Nullable String vhost,
      @Nullable String user,
      @Nullable String node,
      @Nullable String peerHost,
      @Nullable Long peerPort,
      @Nullable String protocol,
      @Nullable Boolean tls,
      @Nullable Map<String, Object> clientProperties)
      implements ConnectionEvent {}

  /** Also comes for a connection that never opened, as after a failed login. */
  @JsonTypeName("connection.closed")
  record Closed(
      Instant time,
      String cluster,
      @Nullable String id,
      String connection,
      @Nullable String name,
      @Nullable String clientName,
      @Nullable String node)
      implements ConnectionEvent {}
}
