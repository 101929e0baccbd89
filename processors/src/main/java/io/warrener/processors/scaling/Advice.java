package io.warrener.processors.scaling;

import io.warrener.model.Recommendation;
import org.jspecify.annotations.Nullable;

/**
 * What the recommender makes of one tick.
 *
 * @param memory null until a queue of the workload has been seen
 * @param recommendation null where there is nothing new to say
 * @param strain null without fresh data
 */
public record Advice(
    @Nullable Memory memory, @Nullable Recommendation recommendation, @Nullable Strain strain) {}
