package io.warrener.model;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How many replicas a workload should have. There is one at every tick while its data is fresh.
 *
 * @param reason a sentence with the numbers behind it
 * @param observedReplicas how many replicas the consumers on its queues amount to
 * @param stale true when its queues have stopped reporting, and the last answer merely stands
 */
@JsonTypeName("recommendation")
public record Recommendation(
    Instant time,
    String workload,
    int replicas,
    String reason,
    @Nullable Integer observedReplicas,
    boolean stale)
    implements Output {}
