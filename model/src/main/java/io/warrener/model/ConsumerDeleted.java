package io.warrener.model;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A consumer left a queue. The broker may say so twice, or never. */
@JsonTypeName("consumer.deleted")
public record ConsumerDeleted(
    Instant time,
    String cluster,
    @Nullable String id,
    String vhost,
    String queue,
    String consumerTag,
    String channel)
    implements QueueEvent {}
