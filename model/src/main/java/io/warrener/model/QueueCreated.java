package io.warrener.model;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A queue was declared. */
@JsonTypeName("queue.created")
public record QueueCreated(
    Instant time,
    String cluster,
    @Nullable String id,
    String vhost,
    String queue,
    @Nullable QueueType queueType,
    @Nullable Boolean durable,
    @Nullable Boolean autoDelete,
    @Nullable Boolean exclusive,
    @Nullable String user)
    implements QueueEvent {}
