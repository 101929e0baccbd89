package io.warrener.sinks.dashboard;

import io.warrener.model.Alert;
import io.warrener.model.Signal;
import io.warrener.sinks.Latest;
import io.warrener.sinks.history.EndedAlert;
import io.warrener.sinks.history.ScalingChange;
import io.warrener.sinks.history.Series;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a queue's page shows.
 *
 * @param signal absent when the queue is gone
 * @param workload the one that reads it, whose scaling changes these are
 */
public record QueueHistory(
    Status status,
    @Nullable Latest<Signal> signal,
    @Nullable String workload,
    Series series,
    Excerpt<Alert> alerts,
    Excerpt<EndedAlert> endedAlerts,
    List<ScalingChange> scalingChanges) {}
