package io.warrener.model;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A client tried to log in as {@code user}. */
public sealed interface LoginEvent extends ClusterEvent {
  @JsonTypeName("user.authentication.success")
  record Succeeded(
      Instant time,
      String cluster,
      @Nullable String id,
      @Nullable String user,
      @Nullable String peerHost,
      @Nullable Long peerPort,
      @Nullable String protocol)
      implements LoginEvent {}

  @JsonTypeName("user.authentication.failure")
  record Failed(
      Instant time,
      String cluster,
      @Nullable String id,
      @Nullable String user,
      @Nullable String peerHost,
      @Nullable Long peerPort,
      @Nullable String protocol,
      @Nullable String reason)
      implements LoginEvent {}
}
