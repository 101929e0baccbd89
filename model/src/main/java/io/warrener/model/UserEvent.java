package io.warrener.model;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The account {@code name} was changed by {@code user}. */
public sealed interface UserEvent extends ClusterEvent {
  @JsonTypeName("user.created")
  record Created(
      Instant time, String cluster, @Nullable String id, String name, @Nullable String user)
      implements UserEvent {}

  @JsonTypeName("user.deleted")
  record Deleted(
      Instant time, String cluster, @Nullable String id, String name, @Nullable String user)
      implements UserEvent {}

  @JsonTypeName("user.password.changed")
  record PasswordChanged(
      Instant time, String cluster, @Nullable String id, String name, @Nullable String user)
      implements UserEvent {}

  @JsonTypeName("user.password.cleared")
  record PasswordCleared(
      Instant time, String cluster, @Nullable String id, String name, @Nullable String user)
      implements UserEvent {}

  @JsonTypeName("user.tags.set")
  record TagsSet(
      Instant time,
      String cluster,
      @Nullable String id,
      String name,
      List<String> tags,
      @Nullable String user)
      implements UserEvent {}
}
