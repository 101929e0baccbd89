package io.warrener.processors.scaling;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * All that is remembered about a workload.
 *
 * @param replicas the last recommendation
 * @param lowSince since when the need has been below its band
 * @param activeAt when its queues last held a message
 */
public record WorkloadState(
    int replicas, @Nullable Instant lowSince, Instant activeAt, boolean stale) {}
