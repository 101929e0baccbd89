package io.warrener.model;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A queue is gone: the broker said so, or complete polls keep omitting it. */
@JsonTypeName("queue.deleted")
public record QueueDeleted(
    Instant time,
    String cluster,
    @Nullable String id,
    String vhost,
    String queue,
    @Nullable String user)
    implements QueueEvent {}
