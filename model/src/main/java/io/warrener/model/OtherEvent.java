package io.warrener.model;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An event of a kind that has no record of its own. It is kept, since brokers and plugins add
 * kinds.
 *
 * @param type the broker's routing key
 * @param details what the broker said about it
 */
public record OtherEvent(
    String type,
    Instant time,
    String cluster,
    @Nullable String id,
    @Nullable String vhost,
    @Nullable Map<String, Object> details)
    implements ClusterEvent {}
